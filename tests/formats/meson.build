python_tests += ['formats/cif', 'formats/export', 'formats/round_trip', 'formats/spaceex']
