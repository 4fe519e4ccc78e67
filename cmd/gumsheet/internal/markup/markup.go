// Package markup runs HTML templates in German or English.
package markup

import (
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"sync"

	"gumsheet/xlsx/lang"
)

// Words are the texts that templates ask for by key.
type Words map[string]lang.Text

// Templates are a set of templates, parsed for a language when that is first asked for.
type Templates struct{ english, german func() *template.Template }

// New takes the files assets/*.html. Besides funcs, which may be nil, they can call
//
//	word KEY ARGUMENT...   one of the words, with its placeholders filled
//	say TEXT               a lang.Text
//	language               "de" or "en"
func New(files fs.FS, words Words, funcs func(lang.Language) template.FuncMap) Templates {
	parse := func(l lang.Language) func() *template.Template {
		return sync.OnceValue(func() *template.Template {
			t := template.New("").Funcs(words.funcs(l))
			if funcs != nil {
				t.Funcs(funcs(l))
			}
			return template.Must(t.ParseFS(files, "assets/*.html"))
		})
	}
	return Templates{parse(lang.English), parse(lang.German)}
}

// Write runs one template.
func (t Templates) Write(w io.Writer, l lang.Language, name string, data any) error {
	if l == lang.German {
		return t.german().ExecuteTemplate(w, name, data)
	}
	return t.english().ExecuteTemplate(w, name, data)
}

func (words Words) funcs(l lang.Language) template.FuncMap {
	return template.FuncMap{
		"say":      func(t lang.Text) string { return t.In(l) },
		"language": func() string { return string(l) },
		"word": func(key string, args ...string) (string, error) {
			text, ok := words[key]
			if !ok {
				return "", fmt.Errorf("no word %q", key)
			}
			if len(args) == 0 {
				return text.In(l), nil
			}
			texts := make([]lang.Text, len(args))
			for i, arg := range args {
				texts[i] = lang.Plain(arg)
			}
			return text.With(texts...).In(l), nil
		},
	}
}
