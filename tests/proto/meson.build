python_tests += ['proto/agreement', 'proto/c', 'proto/graph', 'proto/subclass', 'proto/terms']
