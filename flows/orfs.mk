# All of planish in OpenROAD-flow-scripts. As the last line of the design's config.mk:
#
#   include /path/to/planish/flows/orfs.mk
#
# Hooks that the design has of its own run first. docs/openroad.md has the switches.

PLANISH_FLOWS := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))

define PLANISH_HOOK
export PLANISH_USERS_$(1) := $$(or $$(filter-out %/$(2),$$($(1))),$$(PLANISH_USERS_$(1)))
export $(1) := $(PLANISH_FLOWS)$(2)
endef

$(eval $(call PLANISH_HOOK,POST_GLOBAL_ROUTE_TCL,orfs_hook.tcl))
$(eval $(call PLANISH_HOOK,PRE_DETAIL_ROUTE_TCL,orfs_finish_hook.tcl))
$(eval $(call PLANISH_HOOK,POST_DETAIL_ROUTE_TCL,orfs_polish_hook.tcl))

# The flow hides its own variable from the steps that route.
export PLANISH_RULES = $(RCX_RULES)
