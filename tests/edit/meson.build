expect_dep = declare_dependency(
  link_with: static_library('hy-test-expect', 'expect.c', dependencies: support_dep),
)
hand_dep = declare_dependency(
  link_with: static_library('hy-test-hand', 'hand.c', dependencies: [widgets_dep, support_dep]),
  dependencies: [widgets_dep, expect_dep],
)

c_tests += {'edit/clip': expect_dep}
c_tests += {'edit/height-control': hand_dep}
c_tests += {'edit/hierarchy': expect_dep}
c_tests += {'edit/names': expect_dep}
c_tests += {'edit/random-edits': hand_dep}
c_tests += {'edit/same-run': [expect_dep, sim_dep]}
c_tests += {'edit/tools-architecture': hand_dep}
c_tests += {'edit/tools-statechart': hand_dep}
