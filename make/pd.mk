# Double-precision Pd needs externals of its own: see docs/pd.md. They are built beside the others
# if the Pd that PD names is such a one, or with PD_DOUBLE=ON, and then until `make clean`.

ifneq ($(PD),)
PD_DOUBLE ?= $(shell "$(PD)" -nogui -noprefs -nosound -nomidi -nrt -stderr -verbose -send "pd quit" \
                     2>&1 | grep -q 'precision = 64' && echo ON)
endif
CONFIGURE += $(if $(PD_DOUBLE),-DORZ_PD_DOUBLE=$(PD_DOUBLE))
