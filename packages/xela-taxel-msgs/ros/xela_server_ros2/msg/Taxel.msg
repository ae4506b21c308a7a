# One taxel's raw counts. They rest far from zero, at a level of their own.
uint16 x
uint16 y
uint16 z
