python_tests += ['proto/agreement', 'proto/terms']
