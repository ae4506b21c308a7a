# The presets slow, normal, fast, H, M and L are built in. This file adds more, and may replace those.
# Use it with --params-file, or as the launch argument replayer_params_file.
sim_xela_server:
  ros__parameters:
    replayer_presets:
      # The frame rate of a real server.
      realtime:
        publish_period_ms: 10
        sine_freq_hz: 0.5
