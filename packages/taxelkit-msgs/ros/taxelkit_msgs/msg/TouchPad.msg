# One XELA module, or one region of an Inspire hand.
string name
bool in_contact
bool slipping # always false on a pad without shear
bool is_zeroing # it is measuring its zero, and reports no contact meanwhile
string unit # of the loads: N on a calibrated sensor, else counts
float32 normal_load # summed over the active taxels
float32 shear_x # likewise; NaN on a pad without shear
float32 shear_y
# The centre of pressure, in taxels from the top left one; NaN without contact.
float32 center_column
float32 center_row
# The same in metres from the pad's middle, x to the right and y up; NaN too if the pitch is not published.
float32 center_x
float32 center_y
uint16 active_taxels
uint16[] stuck_taxels # their indices; they are left out of the rest
