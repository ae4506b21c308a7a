# How taxels are named: <frame_prefix>_<sensor, two digits>_<base name>.
# A key lists the names that servers use for one model. Letter case does not matter.
global:
  frame_prefix: x_taxel

models:
  # Base names <model>_01_joint, <model>_02_joint and so on.
  uSPa11, XR1911: { gen_frame_list: true, gen_model: uSPa11, taxel_count: 1 }
  uSPa21, XR1921: { gen_frame_list: true, gen_model: uSPa21, taxel_count: 2 }
  uSPa22, XR1922: { gen_frame_list: true, gen_model: uSPa22, taxel_count: 4 }
  uSPa61: { gen_frame_list: true, taxel_count: 6 }
  uSCuAH, uSCu ALHA, uSCuALHA: { gen_frame_list: true, gen_model: uSCuAH, taxel_count: 30 }
  uSPa44, XR1944, XR1844, XR2244: { gen_frame_list: true, gen_model: uSPa44 }
  uSPa35, uSPrHE35: { gen_frame_list: true, gen_model: uSPa35, taxel_count: 15 }
  XR23AHLCPP, XR23AHRCPP: { gen_frame_list: true, gen_model: uSCuAH, taxel_count: 368 }

  # The vendor's URDF numbers this pad against the frame order.
  uSPa46, XR1946, uSPr2F:
    [
      uSPa46_24_joint,
      uSPa46_23_joint,
      uSPa46_22_joint,
      uSPa46_21_joint,
      uSPa46_20_joint,
      uSPa46_19_joint,
      uSPa46_18_joint,
      uSPa46_17_joint,
      uSPa46_16_joint,
      uSPa46_15_joint,
      uSPa46_14_joint,
      uSPa46_13_joint,
      uSPa46_12_joint,
      uSPa46_11_joint,
      uSPa46_10_joint,
      uSPa46_09_joint,
      uSPa46_08_joint,
      uSPa46_07_joint,
      uSPa46_06_joint,
      uSPa46_05_joint,
      uSPa46_04_joint,
      uSPa46_03_joint,
      uSPa46_02_joint,
      uSPa46_01_joint,
    ]

  # Row by row from the top left: r is the rounded end, f the flat part.
  uSPrDS, uspr-dsf, usrp_dsf:
    [
      uSPrDS_r_08_joint,
      uSPrDS_r_04_joint,
      uSPrDS_f_04_joint,
      uSPrDS_f_08_joint,
      uSPrDS_f_12_joint,
      uSPrDS_f_16_joint,
      uSPrDS_f_20_joint,
      uSPrDS_r_10_joint,
      uSPrDS_r_07_joint,
      uSPrDS_r_03_joint,
      uSPrDS_f_03_joint,
      uSPrDS_f_07_joint,
      uSPrDS_f_11_joint,
      uSPrDS_f_15_joint,
      uSPrDS_f_19_joint,
      uSPrDS_r_09_joint,
      uSPrDS_r_06_joint,
      uSPrDS_r_02_joint,
      uSPrDS_f_02_joint,
      uSPrDS_f_06_joint,
      uSPrDS_f_10_joint,
      uSPrDS_f_14_joint,
      uSPrDS_f_18_joint,
      uSPrDS_r_05_joint,
      uSPrDS_r_01_joint,
      uSPrDS_f_01_joint,
      uSPrDS_f_05_joint,
      uSPrDS_f_09_joint,
      uSPrDS_f_13_joint,
      uSPrDS_f_17_joint,
    ]
