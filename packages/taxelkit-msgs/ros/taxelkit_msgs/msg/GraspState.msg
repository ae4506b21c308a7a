# What the reflex grasp is doing.
std_msgs/Header header
string state # open, closing, holding, empty, lost or fault
string reason # why it is empty, lost or in a fault; else empty
string unit # of the forces: N or counts. Empty until touch has been heard
float32 grip_force # the highest normal load of one pad; NaN if not known
float32 shear_force # the mean shear load of the pads; NaN if they feel none
float32 target_force # the grip that it aims at; NaN unless closing or holding
float32 max_force # the cap; NaN if none is known in this unit
