// Package tablet lets tablets in, on the crew's word, by a link with a token that a QR code carries.
package tablet

import (
	"net"
	"net/http"
	"strconv"
	"sync"

	"rsc.io/qr"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/guard"
)

// Door is the way in from the network. Set its fields before any use.
type Door struct {
	// Main guards the workbench's own address. If that is on the network, tablets come in there.
	Main guard.Guard
	// Serve serves the workbench on a further listener, behind a guard.
	Serve func(net.Listener, guard.Guard) *http.Server

	mu sync.Mutex
	// server is nil while the door is shut.
	server *http.Server
	guard  guard.Guard
}

// invitation is how a tablet gets in.
type invitation struct {
	// Ways has one for each network that this computer is on, and none while the door is shut.
	Ways []way `json:"ways"`
	// Offline says that the computer is on no network.
	Offline bool `json:"offline"`
	// Fixed says that the program was started on the network, so that the page cannot shut the door.
	Fixed bool `json:"fixed"`
}

type way struct {
	Link string `json:"link"`
	// Code has a text for each row of the QR code, with 1 for a dark square.
	Code []string `json:"code"`
}

// Routes open and shut the door.
func (d *Door) Routes() []api.Route {
	return []api.Route{
		api.Ask("tablet/show", api.OwnerAnywhere, func(api.Call, api.Nothing) (invitation, error) {
			return d.invitation()
		}),
		api.Ask("tablet/open", api.Owner, func(c api.Call, _ api.Nothing) (api.Nothing, error) {
			c.Desk.Share(c.Campaign.Name)
			return api.Nothing{}, d.open()
		}),
		api.Ask("tablet/shut", api.OwnerAnywhere, func(api.Call, api.Nothing) (api.Nothing, error) {
			d.Shut()
			return api.Nothing{}, nil
		}),
	}
}

func (d *Door) open() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.server != nil || !d.Main.IsLoopback() {
		return nil
	}
	// Every network, since a hotspot is often switched on only now. The next port suits a firewall's rule.
	listener, err := net.Listen("tcp4", ":"+strconv.Itoa(d.Main.Port()+1))
	if err != nil {
		listener, err = net.Listen("tcp4", ":0")
	}
	if err != nil {
		return words.Errorf("no tablet can be let in (%w); check this computer's network and firewall", err)
	}
	d.guard = guard.New("", listener.Addr().(*net.TCPAddr))
	d.guard.OnlyGuests = true
	d.server = d.Serve(listener, d.guard)
	return nil
}

// Shut sends the tablets away. Their token is no good again.
func (d *Door) Shut() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.server != nil {
		_ = d.server.Close()
		d.server = nil
	}
}

func (d *Door) invitation() (invitation, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	shown := invitation{Fixed: !d.Main.IsLoopback(), Offline: len(guard.NetworkAddresses()) == 0}
	var links []string
	switch {
	case shown.Fixed:
		links = d.Main.Links()
	case d.server != nil:
		links = d.guard.Links()
	}
	for _, link := range links {
		code, err := qr.Encode(link, qr.M)
		if err != nil {
			return invitation{}, err
		}
		shown.Ways = append(shown.Ways, way{Link: link, Code: rows(code)})
	}
	return shown, nil
}

func rows(code *qr.Code) (all []string) {
	for y := range code.Size {
		row := make([]byte, code.Size)
		for x := range row {
			row[x] = '0'
			if code.Black(x, y) {
				row[x] = '1'
			}
		}
		all = append(all, string(row))
	}
	return all
}
