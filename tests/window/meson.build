# Each is test_NAME.py here, and gets a desktop of its own.
window_tests = [
  'analysis',
  'canvas',
  'files',
  'formats',
  'inspector',
  'people',
  'prototype',
  'tutorial',
  'running',
]

foreach name : window_tests
  test(name, find_program('../../build-aux/on-screen'),
    args: ['/usr/bin/python3', '-B', files(f'test_@name@.py'), '-v'],
    depends: [hycharts, cli],
    suite: 'window',
    env: {'HYCHARTS': hycharts.full_path(), 'LC_ALL': 'C.UTF-8', 'LANGUAGE': ''},
    timeout: 900,
  )
endforeach
