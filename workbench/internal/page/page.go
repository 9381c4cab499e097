// Package page holds what the workbench's browser runs.
package page

import (
	"embed"
	"io/fs"
	"net/http"
	"path"
)

//go:embed static
var embedded embed.FS

// contentTypes are stated, since Windows takes them from a registry that other programs alter.
var contentTypes = map[string]string{".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8"}

// Serve sends the file that a request names.
func Serve(w http.ResponseWriter, r *http.Request) {
	if kind, known := contentTypes[path.Ext(r.URL.Path)]; known {
		w.Header().Set("Content-Type", kind)
	}
	files, _ := fs.Sub(embedded, "static")
	http.FileServerFS(files).ServeHTTP(w, r)
}
