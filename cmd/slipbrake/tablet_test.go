//go:build unix

package main

import (
	"bytes"
	"image/png"

	"github.com/chromedp/chromedp"
	"github.com/makiuchi-d/gozxing"
	"github.com/makiuchi-d/gozxing/qrcode"
)

// admitsTablet lets tablets in from the laptop's page, in any language, and returns one that has scanned the code.
func (b browser) admitsTablet(language string) (tablet browser) {
	b.t.Helper()
	b.presses(".top » Tablet")
	b.click("dialog .button.primary")
	b.sees("#tablet-link", "token=")
	link := b.scan()
	b.click("dialog > .button")

	tablet = newBrowser(b.t, speaking(language))
	tablet.do(chromedp.EmulateViewport(820, 1180, chromedp.EmulateTouch), chromedp.Navigate(link))
	return tablet
}

// scan reads the QR code from a picture of the screen, with a decoder that is not the encoder's own.
func (b browser) scan() string {
	b.t.Helper()
	picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	check(b.t, err)
	screen, err := png.Decode(bytes.NewReader(picture))
	check(b.t, err)
	bitmap, err := gozxing.NewBinaryBitmapFromImage(screen)
	check(b.t, err)
	hints := map[gozxing.DecodeHintType]any{gozxing.DecodeHintType_TRY_HARDER: true}
	code, err := qrcode.NewQRCodeReader().Decode(bitmap, hints)
	check(b.t, err)
	return code.GetText()
}
