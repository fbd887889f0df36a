"""Tools that generate the bindings and drive LibreOffice. The extension needs none."""
