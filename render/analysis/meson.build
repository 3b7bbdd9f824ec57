render_sources += files('sweep-pictures.c')
