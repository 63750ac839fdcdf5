PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
TREE := build/tree
VERONA := examples/verona/scenes.csv --nodes examples/verona/cast.csv --column layer=Act --title Verona
KERNELS := analysis/kernel analysis/order/kernel
C_FILES := $(wildcard $(KERNELS:=/*.[ch]))
FORMAT_C := $(BIN)/clang-format --style='{IndentWidth: 4, ColumnLimit: 100}'
COMPILE := $(BIN)/python -m ziglang cc -target wasm32-freestanding -mcpu=generic+bulk_memory+simd128 \
	-std=c11 -O2 -fno-unroll-loops -ffp-contract=off -Wall -Wextra -Werror -nostdlib -s \
	-Wl,--no-entry -Wl,-z,stack-size=65536

.PHONY: demo gallery stub kernel test quick lint benchmark clean

demo: $(VENV)/.installed
	$(BIN)/tanglebow demo

gallery: $(VENV)/.installed
	$(BIN)/tanglebow demo -o build/demo
	$(BIN)/tanglebow report examples/fable.csv --title "The town mouse and the country mouse" -o build/fable
	$(BIN)/tanglebow report $(VERONA) -o build/verona
	$(BIN)/tanglebow report $(VERONA) --min-weight 2 --group-by house --color red -o build/houses
	cp build/verona/rainbow.svg docs/tutorial/all.svg
	cp build/verona/communities.svg docs/tutorial/communities.svg
	cp build/verona/timeline.svg docs/tutorial/timeline.svg
	cp build/houses/rainbow.svg docs/tutorial/houses.svg
	cp build/demo/les-miserables/communities.svg docs/les-miserables.svg
	cp build/demo/greek-myth/overview.svg docs/greek-myth.svg
	cp $(foreach view,zones euler network chord,build/demo/les-miserables/$(view).svg) docs/views
	cp $(foreach view,upset matrix,build/demo/southern-women/$(view).svg) build/fable/shockwave.svg docs/views

stub: $(VENV)/.installed
	$(BIN)/python -m tanglebow.signatures > app/__init__.pyi

# The module of each folder, which also gets the one allocator.
define compile
$(COMPILE) $(sort analysis/kernel/memory.c $(wildcard $(1)/*.c)) -o $(2) && chmod a-x $(2)
endef

kernel: $(VENV)/.installed-lint
	$(FORMAT_C) -i $(C_FILES)
	$(foreach folder,$(KERNELS),$(call compile,$(folder),$(folder)/kernel.wasm) &&) true

quick: ONLY := --quick
test quick: $(VENV)/.installed-test node_modules
	$(BIN)/python -m compileall -q app core queries ingest analysis render
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder --max-worker-restart 0 --durations 5 $(ONLY)

# mypy and import-linter cannot follow an editable install that maps several folders to one
# package, so they are given the installed layout as links.
lint: $(VENV)/.installed-lint node_modules
	$(BIN)/python -m tanglebow.render.page.constants > render/scripts/constants.js
	npm run --silent lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf $(TREE) && mkdir -p $(TREE)/tanglebow
	cd $(TREE)/tanglebow && ln -s ../../../app/* ../../../core ../../../queries ../../../ingest ../../../analysis ../../../render .
	MYPYPATH=$(TREE) $(BIN)/mypy -p tanglebow
	MYPYPATH=$(TREE) $(BIN)/mypy benchmarks .ci/check_wheels.py
	PYTHONPATH=$(TREE) $(BIN)/lint-imports --no-cache
	$(BIN)/python .ci/check_wheels.py pyproject.toml
	$(FORMAT_C) --dry-run --Werror $(C_FILES)
	$(foreach folder,$(KERNELS),$(call compile,$(folder),build/kernel.wasm) && \
		cmp build/kernel.wasm $(folder)/kernel.wasm &&) true || { echo "Run make kernel."; exit 1; }

benchmark: $(VENV)/.installed-benchmark
	$(BIN)/python -m benchmarks.command
	$(BIN)/python -m benchmarks.scale
	$(BIN)/python -m benchmarks.analysis
	$(BIN)/python -m benchmarks.dense_orders
	$(BIN)/python -m benchmarks.chance
	$(BIN)/python -m benchmarks.communities
	$(BIN)/python -m benchmarks.overview
	$(BIN)/python -m benchmarks.page
	$(BIN)/python -m benchmarks.views
	$(BIN)/python -m benchmarks.shock_wave
	$(BIN)/python -m benchmarks.build
	$(BIN)/python -m benchmarks.dumps
	$(BIN)/python -m benchmarks.endpoint
	$(BIN)/python -m benchmarks.people
	$(BIN)/python -m benchmarks.workbench

clean:
	rm -rf $(VENV) build node_modules *.egg-info render/scripts/constants.js

node_modules: package.json
	npm install --no-audit --no-fund
	touch $@

$(VENV)/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Tanglebow needs Python 3.11 or later. Try: make demo PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/.installed: pyproject.toml $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet -e .
	touch $@

$(VENV)/.installed-%: pyproject.toml $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet -e ".[$*]"
	touch $@
