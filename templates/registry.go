package templates

import (
	"slices"
	"sync"

	"gumsheet/templates/internal/anymodel"
	"gumsheet/templates/internal/instrument"
	"gumsheet/templates/internal/methods"
	"gumsheet/templates/internal/spec"
)

// registry lists the built-in templates, in the order in which users see them.
var registry = sync.OnceValue(func() []spec.Template {
	return slices.Concat(
		instrument.Templates(),
		anymodel.Templates(),
		methods.Templates(),
	)
})
