# One joint of an RH56. What was not read is NaN.
int32 mode # always 0
float64 q # 0 closed to pi open; not a physical angle
float64 dq
float64 ddq
float64 tau # nominally grams
float64 tau_lim
float64 current # mA
float64 temperature # degrees Celsius
float64 q_raw # 0 closed to 1000 open
float64 dq_raw
float64 tau_raw
float64 tau_lim_raw
