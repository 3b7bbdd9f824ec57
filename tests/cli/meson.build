python_tests += ['cli/limits', 'cli/simulate']
