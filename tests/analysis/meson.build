c_tests += {'analysis/pairs': sim_dep}
c_tests += {'analysis/refinement': sim_dep}
c_tests += {'analysis/requirements': sim_dep}
c_tests += {'analysis/robustness': sim_dep}
c_tests += {'analysis/sweep-threads': sim_dep}
