package editing

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/strict"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// fault is the first thing that is wrong with settings.
type fault struct {
	// key is a dotted path, as near as it is known.
	key       string
	isMissing bool
	// placed names the line of the file. The cause does not, since a form's file may never be written.
	placed, cause error
}

// faultOf returns nil for good settings.
func faultOf(data []byte) *fault {
	_, err := campaign.ParseSettings(data)
	if err == nil {
		return nil
	}
	f := &fault{placed: err, cause: err}
	values, unreadable := tomledit.Values(data)
	if problem, found := errors.AsType[*analysis.InputError](err); found {
		f.key, f.cause = problem.Key, labelled(problem.Key, problem.Said)
		f.isMissing = tomledit.At(values, strings.Split(f.key, ".")) == nil
		return f
	}
	if atKey, found := errors.AsType[*strict.KeyError](err); found && unreadable == nil {
		f.key, f.cause = atKey.Path, atKey.Cause
	}
	return f
}

func labelled(key string, said words.Message) error {
	return words.Errorf("%s", words.Join([]words.Message{campaign.SettingLabel(key), said}, " "))
}

// check never lets good settings go bad. Those that are bad already may be completed step by step, by good values.
func check(dir string, from, to []byte, edited []campaign.EditedKey) error {
	var given []string
	for _, key := range edited {
		if key.New != nil {
			given = append(given, strings.Join(key.Path, "."))
		}
	}
	values, _ := tomledit.Values(to)
	if err := checkSafety(dir, values, given); err != nil {
		return err
	}
	was, is := faultOf(from), faultOf(to)
	for _, f := range campaign.SettingKeys().Faults(values) {
		isBad := f.Value != nil && slices.Contains(given, f.Path)
		isLost := f.Value == nil && was == nil && is != nil && strings.HasPrefix(f.Path, is.key)
		if isBad || isLost {
			return api.At(f.Path, labelled(f.Path, f.Said()))
		}
	}
	if is == nil {
		return nil
	}
	// A line may hold several keys, of which those just given are the likeliest.
	culprit := slices.IndexFunc(given, func(key string) bool { return strings.HasPrefix(key+".", is.key+".") })
	switch {
	case culprit >= 0 && (was == nil || was.cause.Error() != is.cause.Error()):
		return api.At(blamed(given[culprit:], is), is.cause)
	case was == nil:
		return api.At(is.key, is.cause)
	}
	return nil
}

// blamed prefers the key that the cause names.
func blamed(given []string, f *fault) string {
	for _, key := range given {
		name := key[strings.LastIndex(key, ".")+1:]
		if strings.HasPrefix(key, f.key) && strings.Contains(f.cause.Error(), name) {
			return key
		}
	}
	return f.key
}

// checkSafety holds even while another fault hides these: no secret is stored, and no file outside is read.
func checkSafety(dir string, values setting.Values, given []string) error {
	text := func(keys ...string) string { return fmt.Sprint(tomledit.At(values, keys)) }
	if slices.Contains(given, "influx.url") {
		if err := (campaign.Influx{URL: text("influx", "url"), Bucket: "any"}).Check(); err != nil {
			return api.At("influx.url", err)
		}
	}
	if profile := text("track", "profile"); slices.Contains(given, "track.profile") && profile != "" {
		if file, err := OpenInside(dir, profile); err == nil {
			return file.Close()
		}
		return api.At("track.profile", words.Errorf(
			"%q is no file in the campaign's folder; put it there, so that it travels with the campaign", profile))
	}
	return nil
}

// OpenInside opens a file that a setting names. Neither the name nor a link may lead out of the campaign's folder.
func OpenInside(dir, name string) (fs.File, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	name = path.Clean(strings.ReplaceAll(name, `\`, "/"))
	info, err := fs.Stat(root.FS(), name)
	if err != nil || !info.Mode().IsRegular() {
		return nil, errors.Join(fs.ErrNotExist, err)
	}
	return root.FS().Open(name)
}
