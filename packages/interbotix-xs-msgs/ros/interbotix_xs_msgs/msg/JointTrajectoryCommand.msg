string cmd_type # group or single
string name # of the group or joint
trajectory_msgs/JointTrajectory traj # values in the group's order
