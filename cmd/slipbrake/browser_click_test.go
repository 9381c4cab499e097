//go:build unix

package main

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// aimer is a function of the page. Until a click reaches the element, it swallows any that falls beside it.
const aimer = `selector => {
	window.aiming?.abort();
	const aiming = window.aiming = new AbortController();
	for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"]) {
		addEventListener(type, event => {
			const wanted = document.querySelector(selector);
			if (![wanted, ...wanted?.labels ?? []].some(e => e?.contains(event.target))) {
				event.preventDefault();
				event.stopImmediatePropagation();
			} else if (type === "click") {
				aiming.abort();
			}
		}, {capture: true, signal: aiming.signal});
	}
}`

func (b browser) click(selector string) {
	b.t.Helper()
	b.clickOn(func() string { return selector })
}

// clickOn tries again where a person would: the page may move between the aiming and the click.
func (b browser) clickOn(locate func() string) {
	b.t.Helper()
	for start := time.Now(); ; time.Sleep(100 * time.Millisecond) {
		selector := locate()
		b.value(fmt.Sprintf("(%s)(%q)", aimer, selector))
		ctx, cancel := context.WithTimeout(b.ctx, *patience/6)
		err := chromedp.Do(ctx, chromedp.Click(chromedp.CSS(selector)))
		cancel()
		// A click that loads another page leaves nothing behind.
		if b.value("window.aiming?.signal.aborted") != "false" {
			return
		}
		if time.Since(start) > *patience {
			b.t.Fatalf("no click reached %s (%v). The page shows:\n%s", selector, err, b.value("document.body.innerText"))
		}
	}
}

func TestAClickThatMissesIsMadeAgain(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	b.do(chromedp.Navigate("about:blank"))
	b.value(`document.body.innerHTML = '<p>none</p><button style="display: block">Shy</button>'`)
	b.value(`addEventListener("pointerdown", () => document.body.style.marginTop = "200px", {capture: true})`)
	b.value(`addEventListener("click", event => document.querySelector("p").append(" " + event.target.tagName))`)
	b.presses("Shy")
	b.sees("p", "^none BUTTON$")
}
