# The Allegro hand v4, mapped from the geometry of its 18 modules.
use_builtin_map: true

# For another layout, give a map (frame index: joint name) in a copy of this file:
#
# server_model_joint_map:
#   0: x_taxel_0_03_uSCuAH_02_joint
#
# or point to a file that holds one, relative to this file:
#
# mapping_yaml: my_joint_map.yaml
