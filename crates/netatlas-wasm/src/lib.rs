//! netatlas for the browser.
