MotorCmd[] motor_commands # six of the right hand, then six of the left
