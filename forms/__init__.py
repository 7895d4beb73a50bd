"""What is saved on a layer: fields, form, expressions and style, all from stock QGIS parts."""
