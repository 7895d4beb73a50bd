"""The cross-checks typed into the form, and a site line adopted."""


def main(desk):
    desk.install()
    layer, seen = desk.iface.addVectorLayer(desk.given["checked"], "faces", "ogr"), {}
    layer.startEditing()
    form = desk.iface.getFeatureForm(layer, layer.getFeature(1))
    form.show()
    desk.fill(form, angle=50, height=10, ucs=32, gsi=40, rock_group="3", excavation="normal_blasting", water_pct=0)
    desk.fill(form, plane_dip=40, cohesion=0, friction=35)
    desk.picture("form", form)
    form.accept()
    layer.commitChanges()
    seen["stored"] = [layer.getFeature(1)[name] for name in ("x_ssr", "x_fs")]

    def adopt(dialog):
        seen["dialog"] = dialog.said.text()
        desk.picture("adopt", dialog)
        dialog.accept()

    def rules():
        return sorted({each["qs_rule"] for each in layer.getFeatures()})

    desk.click("qslope_adopt", adopt)
    seen.update(rules=rules(), bar=" ".join(desk.messages()))
    layer.undoStack().undo()
    return {**seen, "undone": rules()}
