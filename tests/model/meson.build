c_tests += {'model/check': model_dep}
c_tests += {'model/csv': model_dep}
c_tests += {'model/document': model_dep}
c_tests += {'model/expr': model_dep}
c_tests += {'model/hychart': model_dep}
c_tests += {'model/number': model_dep}
