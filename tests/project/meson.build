python_tests += ['project/docs', 'project/format', 'project/install', 'project/layers', 'project/locale']
