package setup

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/picture"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// previewPx is sharp at the size of a field.
const previewPx = 800

// named is a file in the campaign's folder, as a setting names it.
type named struct {
	File string `json:"file"`
}

// preview is a picture as the report will have it.
type preview struct {
	// Address holds the picture itself.
	Address string `json:"address"`
	// Problem says why the report would refuse the file.
	Problem words.Message `json:"problem"`
}

func previewPicture(c api.Call, of named) (preview, error) {
	var read picture.Picture
	data, err := campaign.ReadFile(c.Campaign.Dir, of.File)
	if err == nil {
		read, err = picture.Read(of.File, data, previewPx)
	}
	if err != nil {
		return preview{Problem: words.Of(err)}, nil //nolint:nilerr // a bad file is the answer
	}
	small, format, err := read.Encode()
	kind := map[picture.Format]string{picture.JPEG: "jpeg", picture.PNG: "png"}[format]
	return preview{Address: "data:image/" + kind + ";base64," + base64.StdEncoding.EncodeToString(small)}, err
}

// storeFile takes ?kind=picture&name=Logo.png. It keeps the bytes as they came, under a name that follows from them,
// and so never replaces a file that an issued report rests on. The file counts once the settings name it.
func storeFile(c api.Call) (named, error) {
	query := c.URL.Query()
	name := path.Base(strings.ReplaceAll(query.Get("name"), `\`, "/"))
	data, err := io.ReadAll(io.LimitReader(c.Body, setting.MaxFileBytes+1))
	if err != nil {
		return named{}, err
	}
	if len(data) > setting.MaxFileBytes {
		return named{}, setting.TooLarge(name)
	}
	folder, ending, err := placeFor(setting.FileKind(query.Get("kind")), name, data)
	if err != nil {
		return named{}, err
	}
	stored := named{path.Join(folder, stemOf(name)+"-"+manifest.Sum(data)[:8]+"."+ending)}
	file, err := c.Desk.Path(path.Join(c.Campaign.Name, stored.File))
	if err != nil {
		return named{}, err
	}
	present, err := os.ReadFile(file)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return stored, cmp.Or(os.MkdirAll(filepath.Dir(file), 0o755), atomicfile.Write(file, data))
	case err == nil && !bytes.Equal(present, data):
		err = words.Errorf("this file was saved before as %s, and that has been edited since; rename it first", stored.File)
	}
	return stored, err
}

// placeFor refuses a picture that the report would. A file of phrases is checked once its language is chosen.
func placeFor(kind setting.FileKind, name string, data []byte) (folder, ending string, err error) {
	switch {
	case kind != setting.Phrases:
		read, err := picture.Read(name, data, previewPx)
		return "pictures", string(read.From), err
	case table.IsWorkbook(data):
		return "translations", "xlsx", nil
	}
	return "translations", "csv", nil
}

// stemOf keeps of a name what every file system takes.
func stemOf(name string) string {
	const mostLetters = 40
	parts := strings.FieldsFunc(strings.TrimSuffix(name, path.Ext(name)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	stem := []rune(cmp.Or(strings.Join(parts, "-"), "file"))
	return string(stem[:min(len(stem), mostLetters)])
}
