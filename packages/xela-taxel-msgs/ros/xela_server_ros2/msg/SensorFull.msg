# One module, as the vendor's own node publishes it.
uint32 message
float64 time
string model
uint8 sensor_pos
Taxel[] taxels
Forces[] forces
