MotorState[] motor_states # six of the right hand, then six of the left
