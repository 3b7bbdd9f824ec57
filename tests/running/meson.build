c_tests += {
  'running/controller': widgets_dep,
  'running/curve': sim_dep,
  'running/explain': sim_dep,
  'running/plot': render_dep,
  'running/runner-threads': sim_dep,
  'running/trace': sim_dep,
}
