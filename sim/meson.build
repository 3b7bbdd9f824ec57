sim_sources = []

subdir('terms')
subdir('flat')
subdir('solver')
subdir('engine')
subdir('export')
subdir('input')
subdir('proto')
subdir('analysis')
subdir('trace')

# SUNDIALS ships no pkg-config files. From version 7 on, its common part is a library of its own.
sundials_libraries = [cc.find_library('sundials_core', required: false)]
foreach name : ['cvode', 'ida', 'kinsol', 'nvecserial', 'sunlinsolklu', 'sunmatrixsparse']
  sundials_libraries += cc.find_library(f'sundials_@name@')
endforeach
sundials_dep = declare_dependency(
  dependencies: sundials_libraries,
  compile_args: cc.has_header('klu.h') ? [] : ['-isystem/usr/include/suitesparse'],
)

sim_deps = [model_dep, sundials_dep, dependency('threads')]

sim_dep = declare_dependency(
  link_with: static_library('hy-sim', sim_sources,
    dependencies: sim_deps,
    c_args: '-fopenmp-simd',
    implicit_include_directories: false,
  ),
  dependencies: sim_deps,
)
