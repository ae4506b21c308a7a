string name
float32[] cmd # one for each joint of the group, in the unit of its mode
