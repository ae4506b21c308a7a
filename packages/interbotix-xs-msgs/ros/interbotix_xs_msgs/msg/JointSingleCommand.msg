string name
float32 cmd # in the unit of the joint's mode
