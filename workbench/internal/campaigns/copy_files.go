package campaigns

import (
	"cmp"
	"path"
	"strconv"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
)

// copiedFile is one that the copied settings name.
type copiedFile struct {
	name string
	data []byte
}

// keep gives a file a name of the program's making, which cannot be that of a campaign's own, and sets a key to it.
func (c *copied) keep(stem, oldName, usualEnding string, data []byte, key ...string) {
	name := stem + "." + folderName(cmp.Or(path.Ext(oldName), usualEnding))
	c.files = append(c.files, copiedFile{name, data})
	c.changes = append(c.changes, tomledit.Change{Path: key, Value: name})
}

// takeLaboratoryFiles takes its logo, its mark and its phrases.
func (c *copied) takeLaboratoryFiles(dir string, values tomledit.Table) error {
	take := func(stem, usualEnding string, key ...string) error {
		name := textAt(values, key...)
		if name == "" {
			return nil
		}
		data, err := campaign.ReadFile(dir, name)
		if err != nil {
			return words.Errorf("%w; or copy without the laboratory", err)
		}
		c.keep(stem, name, usualEnding, data, key...)
		return nil
	}
	err := cmp.Or(take("logo", "png", "report", "logo"), take("accreditation-mark", "png", "report", "accreditation_mark"))
	translations, _ := values["translation"].([]any)
	for i := range translations {
		err = cmp.Or(err, take("phrases-"+strconv.Itoa(i+1), "csv", "translation", strconv.Itoa(i), "file"))
	}
	return err
}
