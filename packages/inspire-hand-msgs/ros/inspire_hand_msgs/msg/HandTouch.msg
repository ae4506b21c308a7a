# Each taxel is 0 to 4095, in the hand's own order. A region that was not read is empty.
std_msgs/Header header
int16[<=9] fingerone_tip_touch # pinky, very end, 3 x 3
int16[<=96] fingerone_top_touch # pinky, outer segment, 12 x 8
int16[<=80] fingerone_palm_touch # pinky, segment by the palm, 10 x 8
int16[<=9] fingertwo_tip_touch # ring, very end, 3 x 3
int16[<=96] fingertwo_top_touch # ring, outer segment, 12 x 8
int16[<=80] fingertwo_palm_touch # ring, segment by the palm, 10 x 8
int16[<=9] fingerthree_tip_touch # middle, very end, 3 x 3
int16[<=96] fingerthree_top_touch # middle, outer segment, 12 x 8
int16[<=80] fingerthree_palm_touch # middle, segment by the palm, 10 x 8
int16[<=9] fingerfour_tip_touch # index, very end, 3 x 3
int16[<=96] fingerfour_top_touch # index, outer segment, 12 x 8
int16[<=80] fingerfour_palm_touch # index, segment by the palm, 10 x 8
int16[<=9] fingerfive_tip_touch # thumb, very end, 3 x 3
int16[<=96] fingerfive_top_touch # thumb, outer segment, 12 x 8
int16[<=9] fingerfive_middle_touch # thumb, between the segments, 3 x 3
int16[<=96] fingerfive_palm_touch # thumb, segment by the palm, 12 x 8
int16[<=112] palm_touch # 8 x 14, column by column, the last row first
