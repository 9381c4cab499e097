// Package page holds what the workbench's browser runs. Its source is in src, and npm run build bundles that into
// dist. The bundle is committed, so that building the program needs no Node.
package page

import (
	"embed"
	"io/fs"
	"net/http"
	"path"
)

//go:embed dist
var embedded embed.FS

// contentTypes are stated, since Windows takes them from a registry that other programs alter.
var contentTypes = map[string]string{
	".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8", ".svg": "image/svg+xml",
}

// Serve sends the file that a request names.
func Serve(w http.ResponseWriter, r *http.Request) {
	if kind, known := contentTypes[path.Ext(r.URL.Path)]; known {
		w.Header().Set("Content-Type", kind)
	}
	files, _ := fs.Sub(embedded, "dist")
	http.FileServerFS(files).ServeHTTP(w, r)
}
