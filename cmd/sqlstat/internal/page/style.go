package page

import (
	"html/template"
	"io/fs"
)

// Style returns the templates page.css and media.css, for other pages to look like this one.
func Style() (*template.Template, error) {
	files, err := fs.Sub(templates, "templates")
	if err != nil {
		return nil, err
	}
	return template.New("style").ParseFS(files, "page.css", "media.css")
}
