string[] names
int32[] temps # degrees Celsius
