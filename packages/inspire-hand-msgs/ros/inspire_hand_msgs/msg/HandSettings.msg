# In a request, 0 or empty leaves a setting alone. In a response, it means that the hand did not tell.
int32 hand_id # 1 to 254
int32 baud_rate # 115200, 57600, 19200 or 921600
int16[<=6] power_on_speeds # 0 to 1000; in a request, -1 leaves one joint alone
int16[<=6] power_on_forces # 0 to 3000 g; in a request, -1 leaves one joint alone
string ip
