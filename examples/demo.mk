# `make demo` builds the examples as any GLUT program is built, and runs them with no display.
EXAMPLES := $(basename $(notdir $(wildcard examples/*.c)))

build/demo/%: examples/%.c $(wildcard examples/*.h) | all
	@mkdir -p $(@D)
	$(CC) -O2 -g -Wall -Wextra $< -Iinclude -L$(LIB) -lglut -lGLU -lGL -lm -o $@

.PHONY: demo
demo: $(EXAMPLES:%=build/demo/%)
	@for example in $^; do \
	    FERROGL_DISPLAY=none FERROGL_FRAMES=30 FERROGL_OUTPUT=$$example.png LD_LIBRARY_PATH=$(LIB) $$example || exit; \
	    echo "wrote $$example.png"; \
	done
	@echo "To try one in a window: build/bin/ferrogl run build/demo/robot_arm"
