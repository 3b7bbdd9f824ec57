schema_writer = executable('write-schema', 'write-schema.c', dependencies: model_dep)

run_target('update-schema',
  command: ['sh', '-c', '"$0" >"$1"', schema_writer, meson.project_source_root() / 'data/hycharts.xsd'],
)
