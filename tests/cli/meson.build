python_tests += ['cli/analyses', 'cli/limits', 'cli/simulate']
