c_tests += {'render/arrange': render_dep}
c_tests += {'render/examples': render_dep}
c_tests += {'render/picture': render_dep}
c_tests += {'render/scene': render_dep}
