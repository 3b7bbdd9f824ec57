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
sundials_names = []
foreach name : ['cvode', 'ida', 'kinsol', 'nvecserial', 'sunlinsolklu', 'sunmatrixsparse']
  sundials_names += f'sundials_@name@'
endforeach
if cc.find_library('sundials_core', required: false).found()
  sundials_names += 'sundials_core'
endif

# Archives are preferred: loading these as ten shared libraries is a fifth of a short run.
sundials_libraries = []
foreach name : sundials_names + ['klu', 'amd', 'colamd', 'btf', 'suitesparseconfig']
  sundials_libraries += cc.find_library(name, static: true, required: false)
endforeach
if not cc.links('void SUNLinSol_KLU (void); int main (void) { SUNLinSol_KLU (); }',
  dependencies: sundials_libraries + cc.find_library('m'),
  name: 'SUNDIALS from archives',
)
  sundials_libraries = []
  foreach name : sundials_names
    sundials_libraries += cc.find_library(name)
  endforeach
endif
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
