# newtons = slope * raw + offset. A joint without a line reads NaN.
# To give one hand its own, put joints under "left:" or "right:".
#
# Measured with a force gauge on one hand by the Correll Lab (correlllab/rh56_controller), for raw values from about
# 100 to 1000. The other three joints were not measured.
index: { slope: 0.007478, offset: -0.414 }
middle: { slope: 0.006452, offset: 0.018 }
thumb_bend: { slope: 0.012547, offset: 0.384 } # some of that project's files give the offset as -0.384
