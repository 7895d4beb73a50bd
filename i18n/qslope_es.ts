<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es">
<!-- The entry for English names this language, and says if it is machine-translated or reviewed. -->
<context>
<name>Qslope</name>
<message><source> (faces without a verdict, not drawn: {count})</source><translation> (taludes sin veredicto, no dibujados: {count})</translation></message>
<message><source>(Jr/Ja)×O, to take the O-factor from</source><translation>(Jr/Ja)×O, para obtener el factor O</translation></message>
<message><source>(choose a layer)</source><translation>(elija una capa)</translation></message>
<message><source>(continued)</source><translation>(continúa)</translation></message>
<message><source>(none)</source><translation>(ninguno)</translation></message>
<message><source>(none: number them)</source><translation>(ninguna: numerarlos)</translation></message>
<message><source>(not decided)</source><translation>(sin decidir)</translation></message>
<message><source>(not read)</source><translation>(no se lee)</translation></message>
<message><source>(worked out again)</source><translation>(se calcula de nuevo)</translation></message>
<message><source>, held at {limit}°</source><translation>, limitado a {limit}°</translation></message>
<message><source>0, 1 or 2 in a script. A file that does not say is taken in metres, or refused if its plan is in feet.</source><translation>0, 1 o 2 en un script. Un archivo que no lo indica se toma en metros, o se rechaza si su planta está en pies.</translation></message>
<message><source>0.25 is 0.25V:1H, or 14°</source><translation>0.25 es 0.25V:1H, o 14°</translation></message>
<message><source>0.25 is 1V:0.25H, or 76°</source><translation>0.25 es 1V:0.25H, o 76°</translation></message>
<message><source>0.6 is 60%</source><translation>0.6 es 60%</translation></message>
<message><source>0: A4. 1: A3. 2: Letter. 3: Tabloid.</source><translation>0: A4. 1: A3. 2: Carta. 3: Tabloide.</translation></message>
<message><source>0: too steep or doubtful. 1: all. 2: the selected. 3: none. The schedule always has every face.</source><translation>0: demasiado empinados o dudosos. 1: todos. 2: los seleccionados. 3: ninguno. El listado siempre incluye todos los taludes.</translation></message>
<message><source>1 set</source><translation>1 familia</translation></message>
<message><source>1 set + random</source><translation>1 familia + aleatorias</translation></message>
<message><source>1 set and random joints</source><translation>1 familia y otras aleatorias</translation></message>
<message><source>1.200 is 1.2 m</source><translation>1.200 es 1.2 m</translation></message>
<message><source>1.200 is 1200 m</source><translation>1.200 es 1200 m</translation></message>
<message><source>100 is a gradient of 45°</source><translation>100 es una pendiente de 45°</translation></message>
<message><source>1:{scale} on {paper}</source><translation>1:{scale} en {paper}</translation></message>
<message><source>2 sets</source><translation>2 familias</translation></message>
<message><source>2 sets + random</source><translation>2 familias + aleatorias</translation></message>
<message><source>2 sets and random joints</source><translation>2 familias y otras aleatorias</translation></message>
<message><source>25 to 50 m</source><translation>25 a 50 m</translation></message>
<message><source>3 sets</source><translation>3 familias</translation></message>
<message><source>3 sets + random</source><translation>3 familias + aleatorias</translation></message>
<message><source>3 sets and random joints</source><translation>3 familias y otras aleatorias</translation></message>
<message><source>3D crest and toe strings, in place of a survey.</source><translation>Líneas 3D de cresta y pie, en lugar de una topografía.</translation></message>
<message><source>4 sets or more, heavily jointed</source><translation>4 familias o más, muy fracturada</translation></message>
<message><source>4+ sets, heavily jointed</source><translation>4+ familias, fracturada</translation></message>
<message><source>; counts as {floor}</source><translation>; cuenta como {floor}</translation></message>
<message><source>; or </source><translation>; o </translation></message>
<message><source>; the crest moves back up to {setback} m</source><translation>; la cresta retrocede hasta {setback} m</translation></message>
<message><source>A DEM, a point cloud, a folder of its tiles, or a mesh. Faces are found or measured on it.</source><translation>Un MDE, una nube de puntos, una carpeta de sus teselas o una malla. Los taludes se buscan o se miden allí.</translation></message>
<message><source>A bench of this stack has a stale result, so the stack's figures are stale too.</source><translation>Un banco de este paquete tiene un resultado desactualizado, por lo que también lo están las cifras del paquete.</translation></message>
<message><source>A bench of this stack is itself too steep, doubtful or unrated.</source><translation>Un banco de este paquete es demasiado empinado, es dudoso o está sin valorar.</translation></message>
<message><source>A column of the logging sheet is in question, and its other reading is worse for this face.</source><translation>Una columna de la hoja de registro está en cuestión, y su otra lectura es peor para este talud.</translation></message>
<message><source>A common reason is that {sentence}</source><translation>Un motivo frecuente es que {sentence}</translation></message>
<message><source>A design gives the site its faces. Leave out the drawn or logged ones, or the design.</source><translation>Un diseño da al sitio sus taludes. Quite los dibujados o registrados, o bien el diseño.</translation></message>
<message><source>A domain here has limits of dip direction, and the face has none: measure it first.</source><translation>Aquí un dominio tiene límites de dirección de buzamiento, y al talud le falta ese dato: mídalo primero.</translation></message>
<message><source>A domain here has limits of level, and the face has no levels: measure it first.</source><translation>Aquí un dominio tiene límites de cota, y el talud no tiene cotas: mídalo primero.</translation></message>
<message><source>A domain that is unrated or invalid touches the face.</source><translation>Un dominio sin valorar o no válido toca el talud.</translation></message>
<message><source>A drawing's layers, LandXML surfaces or Surpac string numbers to use, such as “CREST, TOE”. * takes all.</source><translation>Las capas del dibujo, superficies LandXML o números de línea de Surpac que usar, como «CREST, TOE». * toma todas.</translation></message>
<message><source>A face is cut at its bends, then into equal parts near this length.</source><translation>Un talud se corta en sus quiebres y luego en partes iguales de longitud cercana a esta.</translation></message>
<message><source>A face is doubtful while its own data speak against a margin of 0° or more, and that is not waived.</source><translation>Un talud es dudoso mientras sus propios datos contradigan un margen de 0° o más y no haya dispensa.</translation></message>
<message><source>A face spans a station equation. Give the alignment too, so that lengths are true.</source><translation>Un talud abarca una ecuación de empalme. Indique también el eje, para que las longitudes sean reales.</translation></message>
<message><source>A high wall must be of uniform quality, and above 50 m a rigorous analysis is advised. One published wall, 225 m high, failed with a margin of +11°.</source><translation>Una pared alta debe ser de calidad uniforme, y por encima de 50 m se aconseja un análisis riguroso. Una pared publicada, de 225 m de altura, falló con un margen de +11°.</translation></message>
<message><source>A joint set, or the wedge of two sets, is critical. The suggested O-factors follow from that, and not from the share of all joints.</source><translation>Una familia de discontinuidades, o la cuña de dos familias, es crítica. Los factores O sugeridos se deben a ello, y no a la proporción de todas las discontinuidades.</translation></message>
<message><source>A layer of 3D lines.</source><translation>Una capa de líneas 3D.</translation></message>
<message><source>A layer or table with a row for each face. It is not changed.</source><translation>Una capa o tabla con una fila por talud. No se modifica.</translation></message>
<message><source>A layer with one line, or with one selected. It may bend.</source><translation>Una capa con una sola línea, o con una seleccionada. Puede tener quiebres.</translation></message>
<message><source>A layout in the project has only its first {count} pages.</source><translation>Una composición del proyecto solo tiene sus primeras {count} páginas.</translation></message>
<message><source>A layout template (.qpt). It gives the paper too, and the pack fills the room that it leaves.</source><translation>Una plantilla de composición (.qpt). Da también el papel, y el informe ocupa el espacio que deja libre.</translation></message>
<message><source>A line for each alignment.</source><translation>Una línea por eje.</translation></message>
<message><source>A line for each face that meets the ground.</source><translation>Una línea por cada talud que alcanza el terreno.</translation></message>
<message><source>A line lies beyond the range of its CRS. Check the layer's CRS.</source><translation>Una línea queda fuera del ámbito de su SRC. Revise el SRC de la capa.</translation></message>
<message><source>A local grid, as “{name}” has no CRS</source><translation>Una cuadrícula local, pues «{name}» no tiene SRC</translation></message>
<message><source>A lower step is no face.</source><translation>Un escalón más bajo no es un talud.</translation></message>
<message><source>A narrower berm is reported, and changes no verdict.</source><translation>Una berma más estrecha se señala, y no cambia ningún veredicto.</translation></message>
<message><source>A new file, so that no sheet that was filled in is lost.</source><translation>Un archivo nuevo, para no perder ninguna hoja ya rellenada.</translation></message>
<message><source>A new file. Keep it near its sources: it finds them by their paths from its own folder.</source><translation>Un archivo nuevo. Guárdelo cerca de sus fuentes: las encuentra por sus rutas desde su propia carpeta.</translation></message>
<message><source>A new or empty folder.</source><translation>Una carpeta nueva o vacía.</translation></message>
<message><source>A part of the face that is 8 m high or more is steeper than β.</source><translation>Una parte del talud de 8 m de altura o más es más empinada que β.</translation></message>
<message><source>A part that is 8 m high or more stands at {steeper}, a margin of {margin}.</source><translation>Una parte de 8 m de altura o más está a {steeper}, un margen de {margin}.</translation></message>
<message><source>A plane through all the points within the outline is steeper than the face's sections.</source><translation>Un plano por todos los puntos del contorno es más empinado que las secciones del talud.</translation></message>
<message><source>A positive margin is no approval. An unrated or invalid face has no verdict at all.</source><translation>Un margen positivo no es una aprobación. Un talud sin valorar o no válido no tiene veredicto alguno.</translation></message>
<message><source>A ramp or a wider berm ends a stack.</source><translation>Una rampa o una berma más ancha cierra el paquete de bancos.</translation></message>
<message><source>A shapefile cuts long text. Write a GeoPackage to keep all of “{column}”. Faces: {count}.</source><translation>Un shapefile corta los textos largos. Escriba un GeoPackage para conservar «{column}» entera. Taludes: {count}.</translation></message>
<message><source>A sheet for</source><translation>Fichas de talud para</translation></message>
<message><source>A site is a GeoPackage. Give “{path}” the extension .gpkg.</source><translation>Un sitio es un GeoPackage. Dé a «{path}» la extensión .gpkg.</translation></message>
<message><source>A site line needs both its slope and its base.</source><translation>Una recta local necesita tanto su pendiente como su base.</translation></message>
<message><source>A site needs faces. Give a survey, a design, drawn faces or a logging sheet.</source><translation>Un sitio necesita taludes. Indique una topografía, un diseño, taludes dibujados o una hoja de registro.</translation></message>
<message><source>A sketch from the angle alone, to no scale: the face has no height.</source><translation>Croquis solo con el ángulo, sin escala: el talud no tiene altura.</translation></message>
<message><source>A sketch from the measured angle and the height. The ground is taken as level.</source><translation>Croquis con el ángulo medido y la altura. El terreno se supone horizontal.</translation></message>
<message><source>A sketch from the typed angle and the height. The ground is taken as level.</source><translation>Croquis con el ángulo escrito y la altura. El terreno se supone horizontal.</translation></message>
<message><source>A slope was found along only part of the face.</source><translation>Solo se encontró pendiente a lo largo de una parte del talud.</translation></message>
<message><source>A source of the site has changed since its last update.</source><translation>Una fuente del sitio ha cambiado desde su última actualización.</translation></message>
<message><source>A spacing must be above 0.</source><translation>El espaciado debe ser mayor que 0.</translation></message>
<message><source>A spreadsheet or text table with a row for each face.</source><translation>Una hoja de cálculo o tabla de texto con una fila por talud.</translation></message>
<message><source>A stack is doubtful or unrated.</source><translation>Un paquete es dudoso o está sin valorar.</translation></message>
<message><source>A stack is too steep.</source><translation>Un paquete es demasiado empinado.</translation></message>
<message><source>A stale result.</source><translation>Un resultado desactualizado.</translation></message>
<message><source>A stereonet needs the face's angle, dip direction, Jr and Ja.</source><translation>Un estereograma necesita el ángulo, la dirección de buzamiento, Jr y Ja del talud.</translation></message>
<message><source>A straight line separates the outcomes perfectly. They show neither where in the gap the limit lies nor how sharp it is, so no probability can be put on a line. Add faces near the limit.</source><translation>Una recta separa perfectamente los comportamientos. Estos no muestran en qué punto del hueco está el límite ni cuán nítido es, así que no se puede asignar una probabilidad a una recta. Añada taludes cercanos al límite.</translation></message>
<message><source>A string jumps from level to level, like the points of a surface. They were joined level by level.</source><translation>Una línea de diseño salta de cota en cota, como los puntos de una superficie. Se unieron cota por cota.</translation></message>
<message><source>A strip too small to split off lies in a domain whose β is lower by more than {mixed}°.</source><translation>Una franja demasiado pequeña para separarla está en un dominio cuyo β es inferior en más de {mixed}°.</translation></message>
<message><source>A summary as of this run.</source><translation>Un resumen al momento de esta ejecución.</translation></message>
<message><source>A table of stretches.</source><translation>Una tabla de tramos.</translation></message>
<message><source>A typical face</source><translation>Un talud típico</translation></message>
<message><source>A value is impossible on {amount}.</source><translation>Hay un valor imposible en {amount}.</translation></message>
<message><source>A value of this face was changed both in the site and elsewhere, and the worse holds.</source><translation>Un valor de este talud se cambió tanto en el sitio como fuera de él, y rige el peor.</translation></message>
<message><source>A volume is that of whole faces, also where one reaches beyond its stretch.</source><translation>Cada volumen es el de taludes enteros, aunque alguno se extienda más allá de su tramo.</translation></message>
<message><source>A waiver needs a reason. Without one, the doubt stays open.</source><translation>Una dispensa necesita un motivo. Sin él, la duda sigue abierta.</translation></message>
<message><source>A weaker domain touches the face, and gives a negative margin.</source><translation>Un dominio más débil toca el talud y da un margen negativo.</translation></message>
<message><source>A web page.</source><translation>Una página web.</translation></message>
<message><source>A3</source><translation>A3</translation></message>
<message><source>A4</source><translation>A4</translation></message>
<message><source>Above 50 m</source><translation>Más de 50 m</translation></message>
<message><source>Above {high} m a rigorous analysis is advised.</source><translation>Por encima de {high} m se aconseja un análisis riguroso.</translation></message>
<message><source>Accept suggested O-factors</source><translation>Aceptar los factores O sugeridos</translation></message>
<message><source>Accept the suggested O-factor</source><translation>Aceptar el factor O sugerido</translation></message>
<message><source>Accept the suggested O-factors, or review the joints.</source><translation>Acepte los factores O sugeridos o revise las discontinuidades.</translation></message>
<message><source>Accepted probability of failure (%)</source><translation>Probabilidad de falla aceptada (%)</translation></message>
<message><source>Accepting the suggestions…</source><translation>Aceptando las sugerencias…</translation></message>
<message><source>Actions</source><translation>Acciones</translation></message>
<message><source>Add chainage and side</source><translation>Añadir progresiva y lado</translation></message>
<message><source>Adequate</source><translation>Adecuado</translation></message>
<message><source>Adopt a site line</source><translation>Adoptar una recta local</translation></message>
<message><source>Adopt a site line…</source><translation>Adoptar una recta local…</translation></message>
<message><source>Alignment</source><translation>Eje</translation></message>
<message><source>Alignment “{name}”, {element} on line {line} of “{path}”: {cause}.</source><translation>Eje «{name}», {element} en la línea {line} de «{path}»: {cause}.</translation></message>
<message><source>Alignments</source><translation>Ejes</translation></message>
<message><source>All</source><translation>Todas</translation></message>
<message><source>All faces</source><translation>Todos los taludes</translation></message>
<message><source>All files</source><translation>Todos los archivos</translation></message>
<message><source>All results were computed from the inputs on the date of this pack.</source><translation>Todos los resultados se calcularon con los datos de entrada a la fecha de este informe.</translation></message>
<message><source>All that are shown</source><translation>Todas las visibles</translation></message>
<message><source>Along {length} m of roadside there is no face on record, and nothing was assessed.</source><translation>En {length} m de borde de carretera no consta ningún talud, y no se evaluó nada.</translation></message>
<message><source>Also tested: {direction}°</source><translation>También probado: {direction}°</translation></message>
<message><source>Alteration</source><translation>Alteración</translation></message>
<message><source>Alteration, B</source><translation>Alteración, B</translation></message>
<message><source>Among them</source><translation>Entre ellos</translation></message>
<message><source>An O-factor was taken as 1. The worst case gives a margin of {margin}.</source><translation>Se tomó un factor O igual a 1. El peor caso da un margen de {margin}.</translation></message>
<message><source>An elevation is drawn of up to {count} faces. Filter the layer.</source><translation>El alzado se dibuja con hasta {count} taludes. Filtre la capa.</translation></message>
<message><source>An elevation needs faces with levels. Measure them on a survey.</source><translation>Un alzado necesita taludes con cotas. Mídalos sobre una topografía.</translation></message>
<message><source>An empty GeoJSON file can't hold fields. Draw a face in “{layer}” first, or use a GeoPackage.</source><translation>Un archivo GeoJSON vacío no admite campos. Dibuje primero un talud en «{layer}», o use un GeoPackage.</translation></message>
<message><source>An empty GeoPackage with the Q-slope form and style.</source><translation>Un GeoPackage vacío con el formulario y el estilo de Q-slope.</translation></message>
<message><source>An estimate is ½ H² (cot β − cot angle) × length, for level ground behind the crest. Rising ground takes more, and a berm above loses what the crest moves back.</source><translation>La estimación es ½ H² (cot β − cot ángulo) × longitud, con terreno horizontal tras la cresta. Si el terreno sube, el volumen es mayor, y la berma superior pierde lo que retrocede la cresta.</translation></message>
<message><source>An older Q-slope made this package, with no record of what was sent. So every difference is a conflict, and no face is deleted.</source><translation>Este paquete lo hizo un Q-slope anterior, sin registro de lo enviado. Por eso toda diferencia es un conflicto, y no se elimina ningún talud.</translation></message>
<message><source>An orientation file, or a layer with dip and dip_dir.</source><translation>Un archivo de orientaciones, o una capa con dip y dip_dir.</translation></message>
<message><source>Analyse</source><translation>Analizar</translation></message>
<message><source>Angle</source><translation>Ángulo</translation></message>
<message><source>Angle (°)</source><translation>Ángulo (°)</translation></message>
<message><source>Angle judged (°)</source><translation>Ángulo evaluado (°)</translation></message>
<message><source>Angle of the doubtful face with the least margin</source><translation>Ángulo del talud dudoso con menor margen</translation></message>
<message><source>Angle of the face</source><translation>Ángulo del talud</translation></message>
<message><source>Angle of the face with the least margin</source><translation>Ángulo del talud de menor margen</translation></message>
<message><source>Angle {angle}, but β is not known</source><translation>Ángulo {angle}, pero no se conoce β</translation></message>
<message><source>Angle {angle}, β {beta}, but no verdict</source><translation>Ángulo {angle}, β {beta}, pero sin veredicto</translation></message>
<message><source>Angle {angle}, β {beta}, margin {margin}</source><translation>Ángulo {angle}, β {beta}, margen {margin}</translation></message>
<message><source>Angle, as measured</source><translation>Ángulo medido</translation></message>
<message><source>Angle, as typed</source><translation>Ángulo introducido</translation></message>
<message><source>Angles as built (median)</source><translation>Ángulos reales (mediana)</translation></message>
<message><source>Apply domains</source><translation>Aplicar dominios</translation></message>
<message><source>Apply to</source><translation>Aplicar a</translation></message>
<message><source>Applying the design basis…</source><translation>Aplicando las bases de diseño…</translation></message>
<message><source>Approval</source><translation>Aprobación</translation></message>
<message><source>Approval pack</source><translation>Informe para aprobación</translation></message>
<message><source>Approval pack…</source><translation>Informe para aprobación…</translation></message>
<message><source>Approved by</source><translation>Aprobado por</translation></message>
<message><source>Area of face (m²)</source><translation>Área de talud (m²)</translation></message>
<message><source>As B, and weathers strongly</source><translation>Como B, y se meteoriza mucho</translation></message>
<message><source>As B, weathers strongly</source><translation>Como B, muy alterable</translation></message>
<message><source>As the file says</source><translation>Según el archivo</translation></message>
<message><source>As the levels</source><translation>Como las cotas</translation></message>
<message><source>As the survey, for scripts and models that use this name.</source><translation>Como la topografía, para los scripts y modelos que usan este nombre.</translation></message>
<message><source>As typed</source><translation>Tal como se escribió</translation></message>
<message><source>As typed: {text}</source><translation>Tal como se escribió: {text}</translation></message>
<message><source>Assess again</source><translation>Evaluar de nuevo</translation></message>
<message><source>Assess faces</source><translation>Evaluar taludes</translation></message>
<message><source>Assessed faces</source><translation>Taludes evaluados</translation></message>
<message><source>Assessment of rock slopes by the Q-slope method</source><translation>Evaluación de taludes en roca con el método Q-slope</translation></message>
<message><source>At a probability of failure of {pof}%, β = {slope} log Q + {base}, for Q from {low} to {high}.</source><translation>Con una probabilidad de falla del {pof}%, β = {slope} log Q + {base}, para Q de {low} a {high}.</translation></message>
<message><source>At most.</source><translation>Como máximo.</translation></message>
<message><source>Attach Q-slope</source><translation>Vincular Q-slope</translation></message>
<message><source>Attaching Q-slope…</source><translation>Vinculando Q-slope…</translation></message>
<message><source>Back</source><translation>Atrás</translation></message>
<message><source>Background</source><translation>Fondo</translation></message>
<message><source>Bare ground in any CRS: a DEM, a point cloud, a folder of its tiles, or a mesh.</source><translation>Terreno desnudo en cualquier SRC: un MDE, una nube de puntos, una carpeta de sus teselas o una malla.</translation></message>
<message><source>Base of the site line (°)</source><translation>Base de la recta local (°)</translation></message>
<message><source>Base, high end of its interval</source><translation>Base, extremo superior de su intervalo</translation></message>
<message><source>Base, low end of its interval</source><translation>Base, extremo inferior de su intervalo</translation></message>
<message><source>Basis</source><translation>Bases</translation></message>
<message><source>Before</source><translation>Antes</translation></message>
<message><source>Before Q-slope</source><translation>Antes de Q-slope</translation></message>
<message><source>Before the upgrade</source><translation>Antes de la actualización</translation></message>
<message><source>Below 25 m</source><translation>Menos de 25 m</translation></message>
<message><source>Bench at {distance}: {figures}.</source><translation>Banco a {distance}: {figures}.</translation></message>
<message><source>Bench height (m)</source><translation>Altura de banco (m)</translation></message>
<message><source>Bench height H and berm width are medians. The catch width is {formula} (the modified Ritchie criterion, Ryan &amp; Pryor 2000). A berm is narrow if it is under the catch width for the bench below it. That changes no verdict.</source><translation>La altura de banco H y el ancho de berma son medianas. El ancho de captura es {formula} (criterio de Ritchie modificado, Ryan &amp; Pryor 2000). Una berma es estrecha si no alcanza el ancho de captura del banco que tiene debajo. Eso no cambia ningún veredicto.</translation></message>
<message><source>Benches</source><translation>Bancos</translation></message>
<message><source>Benches that govern, counted from the toe</source><translation>Bancos que rigen, contados desde el pie</translation></message>
<message><source>Berm</source><translation>Berma</translation></message>
<message><source>Berm width (m)</source><translation>Ancho de berma (m)</translation></message>
<message><source>Between “{lower}” and “{upper}”</source><translation>Entre «{lower}» y «{upper}»</translation></message>
<message><source>Beyond the supporting data</source><translation>Fuera de los datos de respaldo</translation></message>
<message><source>Block size, RQD/Jn</source><translation>Tamaño de bloque, RQD/Jn</translation></message>
<message><source>Both are counted already.</source><translation>Ambos ya están considerados.</translation></message>
<message><source>Both sides</source><translation>Ambos lados</translation></message>
<message><source>Bring back</source><translation>Incorporar</translation></message>
<message><source>Bring field work back</source><translation>Incorporar el trabajo de campo</translation></message>
<message><source>Brings a site up to date with its sources, and with what was edited in its faces and domains. A source or a setting that is given here replaces the site's own. What was typed passes to the faces in the same place. If the update is cancelled or fails, the site stays as it was.</source><translation>Pone un sitio al día con sus fuentes y con lo editado en sus taludes y dominios. Una fuente o un ajuste que se indique aquí sustituye al del sitio. Lo escrito pasa a los taludes del mismo lugar. Si la actualización se cancela o falla, el sitio queda como estaba.</translation></message>
<message><source>Builds measured face segments from the 3D crest and toe strings of a design, so that it can be checked before it is dug. Give a line layer or a file. The strings need no labels, and may climb with a ramp.</source><translation>Genera segmentos de talud medidos a partir de las líneas 3D de cresta y pie de un diseño, para revisarlo antes de excavar. Indique una capa de líneas o un archivo. Las líneas no necesitan etiquetas y pueden subir con una rampa.</translation></message>
<message><source>But the question is still open on {amount}.</source><translation>Pero la cuestión sigue abierta en {amount}.</translation></message>
<message><source>By level or direction, part of the face lies in no domain.</source><translation>Por cota o por dirección, parte del talud no está en ningún dominio.</translation></message>
<message><source>By {columns}, most faces are shorter than a metre. Is 1.200 the chainage 1+200?</source><translation>Según {columns}, casi todos los taludes miden menos de un metro. ¿Es 1.200 la progresiva 1+200?</translation></message>
<message><source>By {column}, most faces are flatter than 25°. Is it their angle?</source><translation>Según {column}, casi todos los taludes tienen menos de 25°. ¿Es su ángulo?</translation></message>
<message><source>CRS</source><translation>SRC</translation></message>
<message><source>CRS of the coordinates</source><translation>SRC de las coordenadas</translation></message>
<message><source>CRS of the maps</source><translation>SRC de los mapas</translation></message>
<message><source>CSV, TSV, TXT, XLSX, XLS, ODS, or a GIS file</source><translation>CSV, TSV, TXT, XLSX, XLS, ODS o un archivo SIG</translation></message>
<message><source>CSV, TXT, XLSX, XLS or ODS.</source><translation>CSV, TXT, XLSX, XLS u ODS.</translation></message>
<message><source>Calibrate on outcomes</source><translation>Calibrar con lo observado</translation></message>
<message><source>Calibration</source><translation>Calibración</translation></message>
<message><source>Can slide</source><translation>Deslizamiento posible</translation></message>
<message><source>Can topple</source><translation>Vuelco posible</translation></message>
<message><source>Cancel</source><translation>Cancelar</translation></message>
<message><source>Cancelled. Nothing was written.</source><translation>Cancelado. No se escribió nada.</translation></message>
<message><source>Carried along, but not read: {columns}.</source><translation>Se conservan, pero no se leen: {columns}.</translation></message>
<message><source>Catch width (m)</source><translation>Ancho de captura (m)</translation></message>
<message><source>Catch width at no height (m)</source><translation>Ancho de captura con altura nula (m)</translation></message>
<message><source>Catch width for each metre of bench height (m)</source><translation>Ancho de captura por metro de altura del banco (m)</translation></message>
<message><source>Chainage</source><translation>Progresiva</translation></message>
<message><source>Chainage and side come from {columns}.</source><translation>La progresiva y el lado provienen de {columns}.</translation></message>
<message><source>Chainage flags</source><translation>Alertas de progresiva</translation></message>
<message><source>Chainages along the line</source><translation>Progresivas a lo largo de la línea</translation></message>
<message><source>Chainages and stretches</source><translation>Progresivas y tramos</translation></message>
<message><source>Chainages to chart</source><translation>Progresivas del diagrama</translation></message>
<message><source>Change</source><translation>Cambio</translation></message>
<message><source>Changed by the last update: {count}</source><translation>Cambiados por la última actualización: {count}</translation></message>
<message><source>Changed on both sides: {count}. Choose which holds. Until you do, the worse rating holds.</source><translation>Cambiados en ambos lados: {count}. Elija cuál rige. Hasta entonces, rige la peor valoración.</translation></message>
<message><source>Changed since it took “{domain}”</source><translation>Cambió desde que heredó de «{domain}»</translation></message>
<message><source>Changed since the last pack: {count}</source><translation>Cambiados desde el último informe: {count}</translation></message>
<message><source>Changed values: {count}.</source><translation>Valores cambiados: {count}.</translation></message>
<message><source>Changed: {inputs}.</source><translation>Ha cambiado: {inputs}.</translation></message>
<message><source>Changes</source><translation>Cambios</translation></message>
<message><source>Changes since revision {revision} of {date}</source><translation>Cambios desde la revisión {revision} del {date}</translation></message>
<message><source>Changes that conflict with the office's</source><translation>Cambios en conflicto con los de la oficina</translation></message>
<message><source>Charts</source><translation>Gráficos</translation></message>
<message><source>Check a fingerprint</source><translation>Comprobar una huella</translation></message>
<message><source>Check its angle and height on site.</source><translation>Compruebe su ángulo y su altura en el terreno.</translation></message>
<message><source>Check its angle on site.</source><translation>Compruebe su ángulo en el terreno.</translation></message>
<message><source>Check its formula, and how the columns are read.</source><translation>Revise su fórmula, y cómo se leen las columnas.</translation></message>
<message><source>Check its height on site.</source><translation>Compruebe su altura en el terreno.</translation></message>
<message><source>Check its side, and which way the alignment runs, or type its angle.</source><translation>Revise su lado y el sentido del eje, o escriba su ángulo.</translation></message>
<message><source>Check the face on site, and type its angle and height.</source><translation>Compruebe el talud en terreno y escriba su ángulo y su altura.</translation></message>
<message><source>Check the face on site, and type its angle.</source><translation>Compruebe el talud en terreno y escriba su ángulo.</translation></message>
<message><source>Check the face on site, and type its height.</source><translation>Compruebe el talud en terreno y escriba su altura.</translation></message>
<message><source>Check the face, and correct or clear what was typed.</source><translation>Compruebe el talud y corrija o borre lo escrito.</translation></message>
<message><source>Check the row's side and chainages, and give it an offset.</source><translation>Revise el lado y las progresivas de la fila, y dele una distancia al eje.</translation></message>
<message><source>Checked by</source><translation>Revisado por</translation></message>
<message><source>Checking Q-slope results</source><translation>Comprobando los resultados de Q-slope</translation></message>
<message><source>Checksums of what was inherited</source><translation>Sumas de control de lo heredado</translation></message>
<message><source>Choose a file</source><translation>Elegir un archivo</translation></message>
<message><source>Choose a file.</source><translation>Elija un archivo.</translation></message>
<message><source>Choose a folder and a name for the file.</source><translation>Elija una carpeta y un nombre para el archivo.</translation></message>
<message><source>Choose a folder of tiles</source><translation>Elegir una carpeta de teselas</translation></message>
<message><source>Choose a survey: a DEM, a point cloud or a mesh.</source><translation>Elija una topografía: un MDE, una nube de puntos o una malla.</translation></message>
<message><source>Choose an answer…</source><translation>Elija una respuesta…</translation></message>
<message><source>Choose the sheet again, and answer the question in its preview.</source><translation>Elija de nuevo la hoja y responda a la pregunta en su vista previa.</translation></message>
<message><source>Choose…</source><translation>Elegir…</translation></message>
<message><source>Class</source><translation>Clase</translation></message>
<message><source>Clay and crushed rock over 1 m</source><translation>Arcilla y roca molida, más de 1 m</translation></message>
<message><source>Clay and crushed rock over 3 m</source><translation>Arcilla y roca molida, más de 3 m</translation></message>
<message><source>Clay keeps the walls apart</source><translation>La arcilla separa las paredes</translation></message>
<message><source>Click a face on the map to open it here.</source><translation>Haga clic en un talud del mapa para abrirlo aquí.</translation></message>
<message><source>Click a face to select it.</source><translation>Haga clic en un talud para seleccionarlo.</translation></message>
<message><source>Click one face to open it. To copy its ratings, select the others afterwards.</source><translation>Haga clic en un talud para abrirlo. Para copiar sus valoraciones, seleccione después los demás.</translation></message>
<message><source>Click round the domain, and end with a right click.</source><translation>Haga clic alrededor del dominio y termine con el botón derecho.</translation></message>
<message><source>Client</source><translation>Cliente</translation></message>
<message><source>Clockwise to (°)</source><translation>Horario hasta (°)</translation></message>
<message><source>Cloud or mesh, read in cells of {size} m</source><translation>Nube o malla, leída en celdas de {size} m</translation></message>
<message><source>Coat: silty or sandy clay</source><translation>Pátina limosa o arenosa</translation></message>
<message><source>Coat: soft or slippery</source><translation>Pátina blanda o resbaladiza</translation></message>
<message><source>Cohesion (kPa)</source><translation>Cohesión (kPa)</translation></message>
<message><source>Column</source><translation>Columna</translation></message>
<message><source>Column that names the faces</source><translation>Columna con el nombre de los taludes</translation></message>
<message><source>Column {letters}</source><translation>Columna {letters}</translation></message>
<message><source>Column “{column}” is read as {name}.</source><translation>La columna «{column}» se lee como {name}.</translation></message>
<message><source>Columns of the joints</source><translation>Columnas de las discontinuidades</translation></message>
<message><source>Columns to read as fields</source><translation>Columnas que leer como campos</translation></message>
<message><source>Compass point of the dip</source><translation>Punto cardinal del buzamiento</translation></message>
<message><source>Condition</source><translation>Estado</translation></message>
<message><source>Contents</source><translation>Índice</translation></message>
<message><source>Continue…</source><translation>Continuar…</translation></message>
<message><source>Contours every {interval} m</source><translation>Curvas de nivel cada {interval} m</translation></message>
<message><source>Convention</source><translation>Convención</translation></message>
<message><source>Copied from {face} to {faces}.</source><translation>Copiado de {face} a {faces}.</translation></message>
<message><source>Copies the faces with a form tab for two second opinions, which follow later edits and never change β. The Slope Stability Rating needs gsi, ucs, rock_group, excavation and water_pct. The factor of safety against planar sliding needs angle, height, plane_dip, cohesion (kPa) and friction, and is for a dry plane unless water_pct is given. Both use kh. A factor below 1.1 makes a face doubtful.</source><translation>Copia los taludes con una pestaña de formulario para dos segundas opiniones, que siguen las ediciones posteriores y nunca cambian β. El Slope Stability Rating necesita gsi, ucs, rock_group, excavation y water_pct. El factor de seguridad frente al deslizamiento plano necesita angle, height, plane_dip, cohesion (kPa) y friction, y es para un plano seco salvo que se indique water_pct. Ambos usan kh. Un factor menor que 1.1 hace dudoso el talud.</translation></message>
<message><source>Copies the faces with the share of their joints that can slide on a plane, slide as a wedge or topple, and with suggested O-factors. A face takes the joints of its domain, or else those nearby and those without a position. No rating changes until you choose “Accept suggested O-factors”.</source><translation>Copia los taludes con la proporción de sus discontinuidades que pueden deslizar por un plano, deslizar en cuña o volcar, y con factores O sugeridos. Un talud toma las discontinuidades de su dominio o, en su defecto, las cercanas y las que no tienen posición. Ninguna valoración cambia hasta que elija «Aceptar los factores O sugeridos».</translation></message>
<message><source>Copies the faces with their alignment, start and end chainage, and side (L or R, looking towards the higher chainage). Between two roads or on a hairpin, a face goes to the nearer one; in a close case, to the one that it dips towards. A face beyond the greatest offset is left empty and counted.</source><translation>Copia los taludes con su eje, sus progresivas inicial y final y su lado (L, izquierdo, o R, derecho, mirando hacia las progresivas crecientes). Entre dos vías o en una curva de herradura, el talud va a la más cercana; en caso de duda, a aquella hacia la que buza. Un talud más allá de la distancia máxima al eje se deja vacío y se cuenta.</translation></message>
<message><source>Copies the faces, split at domain borders, with the ratings of their domain where they have none of their own. Run it on its own result after a domain changes: only what was inherited is updated. Where domains overlap, the highest priority wins, and then the lowest β, however thin its domain. Of two design bases, the stricter holds.</source><translation>Copia los taludes, divididos en los límites de los dominios, con las valoraciones de su dominio donde no tienen las suyas. Ejecútelo sobre su propio resultado cuando cambie un dominio: solo se actualiza lo heredado. Donde los dominios se superponen, gana la prioridad más alta y después el menor β, por delgado que sea su dominio. De dos bases de diseño, rige la más estricta.</translation></message>
<message><source>Copies them into the Q-slope fields; the log says which. The columns themselves stay as they are.</source><translation>Las copia en los campos de Q-slope; el registro dice cuáles. Las columnas mismas quedan como están.</translation></message>
<message><source>Copy O too</source><translation>Copiar también O</translation></message>
<message><source>Copy again…</source><translation>Copiar de nuevo…</translation></message>
<message><source>Copy from next</source><translation>Copiar del siguiente</translation></message>
<message><source>Copy from previous</source><translation>Copiar del anterior</translation></message>
<message><source>Copy ratings</source><translation>Copiar valoraciones</translation></message>
<message><source>Copy to selected</source><translation>Copiar a la selección</translation></message>
<message><source>Correct it first. Nothing was changed.</source><translation>Corríjalo primero. No se cambió nada.</translation></message>
<message><source>Correct one of them, or say “{column}=” to only carry the column along.</source><translation>Corrija uno de los dos, o indique «{column}=» para solo conservar la columna.</translation></message>
<message><source>Correct the inputs, or have the sliding plane analysed.</source><translation>Corrija los datos, o haga analizar el plano de deslizamiento.</translation></message>
<message><source>Correct the log</source><translation>Corregir el registro</translation></message>
<message><source>Correct the row's side or offset, or type its angle.</source><translation>Corrija el lado o la distancia al eje de la fila, o escriba su ángulo.</translation></message>
<message><source>Corridor</source><translation>Corredor</translation></message>
<message><source>Corridor faces</source><translation>Taludes del corredor</translation></message>
<message><source>Counts</source><translation>Cuenta</translation></message>
<message><source>Cover and contents</source><translation>Portada e índice</translation></message>
<message><source>Crest level (m)</source><translation>Cota de cresta (m)</translation></message>
<message><source>Crest outside the boundary (m)</source><translation>Cresta fuera del lindero (m)</translation></message>
<message><source>Critical</source><translation>Crítico</translation></message>
<message><source>Cross-check (SSR and sliding)</source><translation>Contrastar (SSR y deslizamiento)</translation></message>
<message><source>Cross-check flags</source><translation>Alertas de contraste</translation></message>
<message><source>Cross-checked faces</source><translation>Taludes contrastados</translation></message>
<message><source>Cross-checks</source><translation>Contrastes</translation></message>
<message><source>Crushed, like earth</source><translation>Triturada, como tierra</translation></message>
<message><source>Crushing or yield, σc/σ1 2.5–5</source><translation>Trituración o fluencia, σc/σ1 2.5–5</translation></message>
<message><source>Crushing, σc/σ1 2.5–5</source><translation>Aplasta, σc/σ1 2.5–5</translation></message>
<message><source>Cuttings beside the road that nobody logged: {count}, with {length} m. They are on the map, with names that begin with U.</source><translation>Cortes junto a la carretera que nadie registró: {count}, con {length} m. Están en el mapa, con nombres que empiezan por U.</translation></message>
<message><source>Cuttings that nobody has logged: {count}. Log them.</source><translation>Cortes que nadie ha registrado: {count}. Regístrelos.</translation></message>
<message><source>DEM (synthetic)</source><translation>MDE (sintético)</translation></message>
<message><source>DEM, cells of {size} in its own units</source><translation>MDE, celdas de {size} en sus propias unidades</translation></message>
<message><source>DEM, read in cells of {size} m</source><translation>MDE, leído en celdas de {size} m</translation></message>
<message><source>DXF, Surpac, or any file of 3D lines that QGIS opens.</source><translation>DXF, Surpac o cualquier archivo de líneas 3D que QGIS abra.</translation></message>
<message><source>Dashed lines outline the domains.</source><translation>Las líneas discontinuas delimitan los dominios.</translation></message>
<message><source>Date</source><translation>Fecha</translation></message>
<message><source>Deal with that bench first.</source><translation>Resuelva primero ese banco.</translation></message>
<message><source>Deal with that bench. Then update the site or, outside a site, zone the walls again.</source><translation>Resuelva ese banco. Después actualice el sitio o, fuera de un sitio, vuelva a zonificar las paredes.</translation></message>
<message><source>Deleted face</source><translation>Talud eliminado</translation></message>
<message><source>Deleted faces: {count}.</source><translation>Taludes eliminados: {count}.</translation></message>
<message><source>Description</source><translation>Descripción</translation></message>
<message><source>Desert</source><translation>Desértico</translation></message>
<message><source>Design</source><translation>Diseño</translation></message>
<message><source>Design basis</source><translation>Bases de diseño</translation></message>
<message><source>Design basis…</source><translation>Bases de diseño…</translation></message>
<message><source>Design faces</source><translation>Taludes de diseño</translation></message>
<message><source>Design table</source><translation>Tabla de diseño</translation></message>
<message><source>Designs (*.dxf *.str);;All files (*.*)</source><translation>Diseños (*.dxf *.str);;Todos los archivos (*.*)</translation></message>
<message><source>Details</source><translation>Detalles</translation></message>
<message><source>Detect faces in a survey</source><translation>Detectar taludes en una topografía</translation></message>
<message><source>Detected faces</source><translation>Taludes detectados</translation></message>
<message><source>Dip</source><translation>Buzamiento</translation></message>
<message><source>Dip (°)</source><translation>Buzamiento (°)</translation></message>
<message><source>Dip direction</source><translation>Dirección de buzamiento</translation></message>
<message><source>Dip direction (°)</source><translation>Dir. de buzamiento (°)</translation></message>
<message><source>Dip direction, then dip</source><translation>Dirección de buzamiento, luego buzamiento</translation></message>
<message><source>Dip direction/dip</source><translation>Dirección de buzamiento/buzamiento</translation></message>
<message><source>Dip directions (°)</source><translation>Dirs. de buz. (°)</translation></message>
<message><source>Dip directions along the face, clockwise to (°)</source><translation>Direcciones de buzamiento a lo largo del talud, en sentido horario hasta (°)</translation></message>
<message><source>Dip directions along the face, from (°)</source><translation>Direcciones de buzamiento a lo largo del talud, desde (°)</translation></message>
<message><source>Dip directions or chainages</source><translation>Direcciones de buzamiento o progresivas</translation></message>
<message><source>Dip of the sliding plane (°)</source><translation>Buzamiento del plano de rotura (°)</translation></message>
<message><source>Dip, then dip direction</source><translation>Buzamiento, luego dirección de buzamiento</translation></message>
<message><source>Dip/dip direction</source><translation>Buzamiento/dirección de buzamiento</translation></message>
<message><source>Dips to</source><translation>Buza a</translation></message>
<message><source>Direction to the road (°)</source><translation>Dirección hacia la carretera (°)</translation></message>
<message><source>Discontinuous</source><translation>Discontinua</translation></message>
<message><source>Distance (m)</source><translation>Distancia (m)</translation></message>
<message><source>Distances and levels in metres</source><translation>Distancias y cotas en metros</translation></message>
<message><source>Domain</source><translation>Dominio</translation></message>
<message><source>Domain and dip directions</source><translation>Dominio y dir. de buzamiento</translation></message>
<message><source>Domain as logged on the face</source><translation>Dominio registrado en el talud</translation></message>
<message><source>Domain flags</source><translation>Alertas de dominio</translation></message>
<message><source>Domain or stretch</source><translation>Dominio o tramo</translation></message>
<message><source>Domains</source><translation>Dominios</translation></message>
<message><source>Domains and joints</source><translation>Dominios y discontinuidades</translation></message>
<message><source>Domains, which rate the faces in them</source><translation>Dominios, que valoran los taludes que contienen</translation></message>
<message><source>Doubt: {sentence}</source><translation>Duda: {sentence}</translation></message>
<message><source>Doubtful</source><translation>Dudoso</translation></message>
<message><source>Doubtful faces: {count}. Settle or waive their doubts.</source><translation>Taludes dudosos: {count}. Resuelva o dispense sus dudas.</translation></message>
<message><source>Doubtful wall stacks: {count}.</source><translation>Paquetes de bancos dudosos: {count}.</translation></message>
<message><source>Doubtful: {rows}.</source><translation>Dudosos: {rows}.</translation></message>
<message><source>Doubts</source><translation>Dudas</translation></message>
<message><source>Doubts ({count})</source><translation>Dudas ({count})</translation></message>
<message><source>Doubts and record</source><translation>Dudas y registro</translation></message>
<message><source>Doubts and warnings</source><translation>Dudas y advertencias</translation></message>
<message><source>Doubts waived</source><translation>Dudas dispensadas</translation></message>
<message><source>Doubts would remain on {count} of these faces.</source><translation>Seguiría habiendo dudas en {count} de estos taludes.</translation></message>
<message><source>Drain</source><translation>Drenar</translation></message>
<message><source>Drain and reinforce</source><translation>Drenar y reforzar</translation></message>
<message><source>Drained</source><translation>Drenado</translation></message>
<message><source>Draw a domain</source><translation>Dibujar un dominio</translation></message>
<message><source>Drawing number</source><translation>Número de plano</translation></message>
<message><source>Drawn faces</source><translation>Taludes dibujados</translation></message>
<message><source>Draws each row as a line beside the alignment, from its chainages and side. “Both” gives two faces. A row that is reversed, off the alignment or unreadable is kept without a line, and the log names it, as it does overlaps. Bring a spreadsheet in with “Import a logging sheet” first.</source><translation>Dibuja cada fila como una línea junto al eje, a partir de sus progresivas y su lado. «Ambos» da dos taludes. Una fila invertida, fuera del eje o ilegible se conserva sin línea, y el registro la señala, igual que las superposiciones. Si parte de una hoja de cálculo, use primero «Importar una hoja de registro».</translation></message>
<message><source>Draws the excavated angle and β against chainage for each side, from fresh results. The schedule merges neighbouring faces of one class into stretches, and ends with the total length of each class. Where faces overlap, the worst governs. Doubtful faces are a class of their own. The faces need a chainage and a side that are not stale.</source><translation>Dibuja el ángulo excavado y β frente a la progresiva para cada lado, con resultados recién calculados. El listado une en tramos los taludes contiguos de una misma clase y termina con la longitud total de cada clase. Donde los taludes se superponen, rige el peor. Los taludes dudosos forman una clase propia. Los taludes necesitan progresiva y lado que no estén desactualizados.</translation></message>
<message><source>Draws the ground along a line to scale, with the angle and height of each bench, the width of each berm and the inter-ramp angle. Pick two points on the map, or give a line. The figures are those of this one section, so on rough rock they differ from those of a whole face.</source><translation>Dibuja a escala el terreno a lo largo de una línea, con el ángulo y la altura de cada banco, el ancho de cada berma y el ángulo interrampa. Marque dos puntos en el mapa, o indique una línea. Las cifras son las de esta única sección, por lo que en roca irregular difieren de las de un talud entero.</translation></message>
<message><source>Each cutting that nobody has logged, as an unrated face</source><translation>Cada corte que nadie ha registrado, como talud sin valorar</translation></message>
<message><source>Each row is repeated as often as “{column}” says.</source><translation>Cada fila se repite tantas veces como dice «{column}».</translation></message>
<message><source>Each share is rounded on its own.</source><translation>Cada porcentaje se redondea por separado.</translation></message>
<message><source>Each side is seen from the road, so on the right side the chainage rises to the left.</source><translation>Cada lado se ve desde la carretera: en el derecho, la progresiva crece hacia la izquierda.</translation></message>
<message><source>Each wall is seen from the front. Where it curves, lengths are true only at about half its height.</source><translation>Cada pared se ve de frente. Donde se curva, las longitudes solo son reales hacia media altura.</translation></message>
<message><source>East wall</source><translation>Pared este</translation></message>
<message><source>Easting</source><translation>Este</translation></message>
<message><source>Edit</source><translation>Editar</translation></message>
<message><source>Effect</source><translation>Efecto</translation></message>
<message><source>Elevation</source><translation>Alzado</translation></message>
<message><source>Elevations</source><translation>Alzados</translation></message>
<message><source>Empty</source><translation>Vacío</translation></message>
<message><source>Encoding</source><translation>Codificación</translation></message>
<message><source>End chainage</source><translation>Progresiva final</translation></message>
<message><source>English</source><translation>Español (traducción automática, abierta a revisión)</translation></message>
<message><source>Environment</source><translation>Ambiente</translation></message>
<message><source>Environment, Jwice</source><translation>Ambiente, Jwice</translation></message>
<message><source>Equal area, lower hemisphere</source><translation>Equiareal, hemisferio inferior</translation></message>
<message><source>Equation</source><translation>Ecuación</translation></message>
<message><source>Error: {message}</source><translation>Error: {message}</translation></message>
<message><source>Every face has its ratings.</source><translation>Todos los taludes tienen sus valoraciones.</translation></message>
<message><source>Every face of “{path}” is struck out or hidden.</source><translation>Todos los taludes de «{path}» están tachados u ocultos.</translation></message>
<message><source>Every face with its verdict</source><translation>Cada talud con su veredicto</translation></message>
<message><source>Excavated</source><translation>Excavado</translation></message>
<message><source>Excavated angle</source><translation>Ángulo excavado</translation></message>
<message><source>Excavated angle (°)</source><translation>Ángulo excavado (°)</translation></message>
<message><source>Excavated {angle}, β {beta}, margin {margin}</source><translation>Excavado {angle}, β {beta}, margen {margin}</translation></message>
<message><source>Excavation</source><translation>Excavación</translation></message>
<message><source>Exceeds β</source><translation>Supera β</translation></message>
<message><source>Excel workbook (*.xlsx)</source><translation>Libro de Excel (*.xlsx)</translation></message>
<message><source>Excellent</source><translation>Excelente</translation></message>
<message><source>Export</source><translation>Exportar</translation></message>
<message><source>Extend a domain over it.</source><translation>Extienda un dominio sobre esa parte.</translation></message>
<message><source>Face</source><translation>Talud</translation></message>
<message><source>Face area (m²)</source><translation>Área de talud (m²)</translation></message>
<message><source>Face sheets</source><translation>Fichas de talud</translation></message>
<message><source>Face that the office no longer has</source><translation>Talud que la oficina ya no tiene</translation></message>
<message><source>Face {name}</source><translation>Talud {name}</translation></message>
<message><source>Face {name} and {count} more with the same ratings</source><translation>Talud {name} y {count} más con las mismas valoraciones</translation></message>
<message><source>Face {name} is not measured: the survey has gaps on side {side} from {start} to {end}.</source><translation>El talud {name} no se mide: la topografía tiene huecos en el lado {side} de {start} a {end}.</translation></message>
<message><source>Face {name} is not measured: the survey shows no cutting on side {side} from {start} to {end}. Check its side and chainages, and which way the alignment runs.</source><translation>El talud {name} no se mide: la topografía no muestra ningún corte en el lado {side} de {start} a {end}. Revise su lado, sus progresivas y el sentido del eje.</translation></message>
<message><source>Face {name}: the field “{field}” is too short, and keeps only the start of “{text}”.</source><translation>Talud {name}: el campo «{field}» es demasiado corto y solo guarda el comienzo de «{text}».</translation></message>
<message><source>Face {name}: the photo “{path}” is not in the folder. Put it there, and run this again.</source><translation>Talud {name}: la foto «{path}» no está en la carpeta. Póngala allí y repita la operación.</translation></message>
<message><source>Face {name}: the site works out “{field}” itself. What was typed there is kept in “As typed”.</source><translation>Talud {name}: el sitio calcula «{field}» por sí mismo. Lo escrito allí se conserva en «Tal como se escribió».</translation></message>
<message><source>Face {name}: {field} is {typed} in the site, and is now {logged} in its source. {holds} holds.</source><translation>Talud {name}: {field} es {typed} en el sitio, y ahora es {logged} en su fuente. Vale {holds}.</translation></message>
<message><source>Face {name}: {field} was {typed} in the site, and {logged} in the field. {holds} holds.</source><translation>Talud {name}: {field} era {typed} en el sitio y {logged} en campo. Rige {holds}.</translation></message>
<message><source>Face {name}: “{layer}” can't hold the shape that was drawn in the field. Nothing was changed.</source><translation>Talud {name}: «{layer}» no admite la forma dibujada en campo. No se cambió nada.</translation></message>
<message><source>Face, no outcome recorded</source><translation>Talud sin observación</translation></message>
<message><source>Faces</source><translation>Taludes</translation></message>
<message><source>Faces as printed</source><translation>Taludes tal como se imprimen</translation></message>
<message><source>Faces changed: {count}. Save the layer's edits to keep the design basis.</source><translation>Taludes modificados: {count}. Guarde los cambios de la capa para conservar las bases de diseño.</translation></message>
<message><source>Faces changed: {count}. Save the layer's edits to keep them, or undo.</source><translation>Taludes modificados: {count}. Guarde los cambios de la capa para conservarlos, o deshágalos.</translation></message>
<message><source>Faces edited: {count}.</source><translation>Taludes editados: {count}.</translation></message>
<message><source>Faces far from all the others, and so outside the overview: {count}, such as {name}.</source><translation>Taludes alejados de todos los demás, que por eso quedan fuera de la vista general: {count}, como {name}.</translation></message>
<message><source>Faces found: {count}.</source><translation>Taludes encontrados: {count}.</translation></message>
<message><source>Faces from chainages</source><translation>Taludes a partir de progresivas</translation></message>
<message><source>Faces from design strings</source><translation>Taludes a partir de líneas de diseño</translation></message>
<message><source>Faces in domains</source><translation>Taludes en dominios</translation></message>
<message><source>Faces in no domain: {count}. Draw one.</source><translation>Taludes fuera de todo dominio: {count}. Dibuje uno.</translation></message>
<message><source>Faces in no stretch, for lack of a chainage or a side, or because a worse one overlaps: {count}.</source><translation>Taludes sin tramo, por falta de progresiva o de lado, o porque se superpone uno peor: {count}.</translation></message>
<message><source>Faces laid back: {done} of {count}, with {volume} m³ to remove.</source><translation>Taludes retaluzados: {done} de {count}, con {volume} m³ por excavar.</translation></message>
<message><source>Faces of the same Q hardly differ in angle, so the effect of the angle can't be seen.</source><translation>Los taludes de igual Q apenas difieren en ángulo, así que no se aprecia el efecto del ángulo.</translation></message>
<message><source>Faces of this zone are in a wall higher than {high} m: a rigorous analysis is advised.</source><translation>Hay taludes de esta zona en una pared de más de {high} m de altura: se aconseja un análisis riguroso.</translation></message>
<message><source>Faces of this zone are in a wall stack that is doubtful or unrated.</source><translation>Hay taludes de esta zona en un paquete de bancos dudoso o sin valorar.</translation></message>
<message><source>Faces of this zone are in a wall stack that is steeper than its β.</source><translation>Hay taludes de esta zona en un paquete de bancos más empinado que su β.</translation></message>
<message><source>Faces over β</source><translation>Taludes sobre β</translation></message>
<message><source>Faces recomputed in “{layer}”: {count}.</source><translation>Taludes recalculados en «{layer}»: {count}.</translation></message>
<message><source>Faces split at a border: {count}.</source><translation>Taludes divididos en un borde: {count}.</translation></message>
<message><source>Faces steeper than β: {count}.</source><translation>Taludes más empinados que β: {count}.</translation></message>
<message><source>Faces that are doubtful, and may need layback too: {count}.</source><translation>Taludes dudosos, que también podrían necesitar retaluzado: {count}.</translation></message>
<message><source>Faces that are hidden, or whose names are struck out, may be superseded: {rows}.</source><translation>Los taludes ocultos, o con el nombre tachado, pueden haber sido sustituidos: {rows}.</translation></message>
<message><source>Faces that are not drawn, and so are on no map: {count}.</source><translation>Taludes sin dibujar, que por eso no figuran en ningún mapa: {count}.</translation></message>
<message><source>Faces that are too steep or doubtful</source><translation>Taludes demasiado empinados o dudosos</translation></message>
<message><source>Faces that are unrated or invalid, and may need layback too: {count}.</source><translation>Taludes sin valorar o no válidos, que también podrían necesitar retaluzado: {count}.</translation></message>
<message><source>Faces that each line got wrong</source><translation>Taludes en los que erró cada recta</translation></message>
<message><source>Faces that have no place along a wall, and are not drawn: {count}.</source><translation>Taludes sin lugar en una pared, que no se dibujan: {count}.</translation></message>
<message><source>Faces that have no place along a wall, and are only in the schedule: {count}, such as {names}.</source><translation>Taludes sin lugar en una pared, que solo figuran en el listado: {count}, como {names}.</translation></message>
<message><source>Faces that have no place along an alignment, and are on no strip chart: {count}, such as {name}.</source><translation>Taludes sin ubicación a lo largo de un eje, que no figuran en ningún diagrama lineal: {count}, como {name}.</translation></message>
<message><source>Faces that lack a height or a dip direction, and so end a stack: {count}.</source><translation>Taludes sin altura o sin dirección de buzamiento, que por eso cierran un paquete de bancos: {count}.</translation></message>
<message><source>Faces that lack a rating: {count}. Complete it.</source><translation>Taludes a los que falta una valoración: {count}. Complétela.</translation></message>
<message><source>Faces that the office no longer has: {count}.</source><translation>Taludes que la oficina ya no tiene: {count}.</translation></message>
<message><source>Faces whose stored chainages are stale: {count}. This pack places them where they are drawn. Run “Add chainage and side” again.</source><translation>Taludes con progresivas guardadas desactualizadas: {count}. Este informe los sitúa donde están dibujados. Ejecute de nuevo «Añadir progresiva y lado».</translation></message>
<message><source>Faces whose verdict or class has changed</source><translation>Taludes cuyo veredicto o clase ha cambiado</translation></message>
<message><source>Faces whose verdict or class has changed since the pack “{file}”: {count}.</source><translation>Taludes cuyo veredicto o clase ha cambiado desde el informe «{file}»: {count}.</translation></message>
<message><source>Faces whose verdict or class has changed: {count}.</source><translation>Taludes cuyo veredicto o clase ha cambiado: {count}.</translation></message>
<message><source>Faces whose waivers have lapsed, because this tool now gives another result: {count}.</source><translation>Taludes cuyas dispensas han caducado porque esta herramienta da ahora otro resultado: {count}.</translation></message>
<message><source>Faces with an impossible value: {count}. Correct it.</source><translation>Taludes con un valor imposible: {count}. Corríjalo.</translation></message>
<message><source>Faces with an outcome: {count}, of which {unwanted} are unwanted (failed or quasi-stable).</source><translation>Taludes con comportamiento observado: {count}; no deseados (fallados o cuasi estables): {unwanted}.</translation></message>
<message><source>Faces with chainage</source><translation>Taludes con progresiva</translation></message>
<message><source>Faces with kinematics</source><translation>Taludes con cinemática</translation></message>
<message><source>Faces with no area, each counted in the shares as an average one: {count}</source><translation>Taludes sin área, cada uno contado en los porcentajes como un talud medio: {count}</translation></message>
<message><source>Faces with no dip direction, not shown: {count}</source><translation>Taludes sin dirección de buzamiento, no mostrados: {count}</translation></message>
<message><source>Faces with stale chainages, not drawn: {count}</source><translation>Taludes con progresivas desactualizadas, sin dibujar: {count}</translation></message>
<message><source>Faces without a geometry, which are in no zone: {count}.</source><translation>Taludes sin geometría, que no están en ninguna zona: {count}.</translation></message>
<message><source>Faces without a margin</source><translation>Taludes sin margen</translation></message>
<message><source>Faces without a place, which are in the table but not on the map: {count}.</source><translation>Taludes sin ubicación, que están en la tabla pero no en el mapa: {count}.</translation></message>
<message><source>Faces without an angle: {count} of {total}. Type it, or give a survey that shows them.</source><translation>Taludes sin ángulo: {count} de {total}. Escríbalo, o indique una topografía que los muestre.</translation></message>
<message><source>Faces written to “{path}”: {totals}.</source><translation>Taludes escritos en «{path}»: {totals}.</translation></message>
<message><source>Faces, found and measured</source><translation>Taludes, detectados y medidos</translation></message>
<message><source>Faces, from the toe up</source><translation>Taludes, desde el pie hacia arriba</translation></message>
<message><source>Faces: {count}, each with its angle.</source><translation>Taludes: {count}, cada uno con su ángulo.</translation></message>
<message><source>Faces: {rated} rated, {unrated} unrated, {invalid} invalid. Of the rated, {doubtful} doubtful.</source><translation>Taludes: {rated} valorados, {unrated} sin valorar, {invalid} no válidos. De los valorados, {doubtful} dudosos.</translation></message>
<message><source>Facing from (°)</source><translation>Buzando desde (°)</translation></message>
<message><source>Factor of safety, planar</source><translation>Factor de seguridad (rotura plana)</translation></message>
<message><source>Factor of safety, planar: {value}</source><translation>Factor de seguridad, planar: {value}</translation></message>
<message><source>Factor on β</source><translation>Factor sobre β</translation></message>
<message><source>Failed</source><translation>Fallado</translation></message>
<message><source>Fails without support</source><translation>Falla sin soporte</translation></message>
<message><source>Fair</source><translation>Regular</translation></message>
<message><source>Far eroded and loosened by water or ice</source><translation>Muy erosionado y aflojado por agua o hielo</translation></message>
<message><source>Far eroded by water or ice</source><translation>Muy erosionado</translation></message>
<message><source>Fault</source><translation>Falla</translation></message>
<message><source>Fault-zone line</source><translation>Recta de zona de falla</translation></message>
<message><source>Favourable</source><translation>Favorable</translation></message>
<message><source>Feature {id}</source><translation>Objeto {id}</translation></message>
<message><source>Feet</source><translation>Pies</translation></message>
<message><source>Field that names the alignment</source><translation>Campo con el nombre del eje</translation></message>
<message><source>Field work was brought back.</source><translation>Se incorporó trabajo de campo.</translation></message>
<message><source>Fields to be added to “{layer}”: {count}. Undo does not remove them.</source><translation>Campos que se añadirán a «{layer}»: {count}. Deshacer no los quita.</translation></message>
<message><source>File</source><translation>Archivo</translation></message>
<message><source>File or layer</source><translation>Archivo o capa</translation></message>
<message><source>File's date</source><translation>Fecha del archivo</translation></message>
<message><source>Find on this page</source><translation>Buscar en esta página</translation></message>
<message><source>Find out why they differ. Then correct the ratings, or clear the sheet's figure.</source><translation>Averigüe por qué difieren. Luego corrija las valoraciones, o borre la cifra de la hoja.</translation></message>
<message><source>Find the level of the water table.</source><translation>Determine el nivel freático.</translation></message>
<message><source>Finding the cuttings along the road…</source><translation>Buscando los cortes a lo largo de la carretera…</translation></message>
<message><source>Findings</source><translation>Hallazgos</translation></message>
<message><source>Findings, continued</source><translation>Hallazgos, continuación</translation></message>
<message><source>Findings: {layer}</source><translation>Hallazgos: {layer}</translation></message>
<message><source>Fingerprint</source><translation>Huella</translation></message>
<message><source>Fingerprint of the pack</source><translation>Huella del informe</translation></message>
<message><source>Fit error (m)</source><translation>Error de ajuste (m)</translation></message>
<message><source>Fitted line</source><translation>Recta ajustada</translation></message>
<message><source>Fitted line, PoF {pof}%</source><translation>Recta ajustada, PF {pof}%</translation></message>
<message><source>Flags</source><translation>Alertas</translation></message>
<message><source>Flatten the inter-ramp angle to β with wider berms. At {name}, from {angle} to {beta}, the crest moves back about {setback} m, and {volume} m³ go for each metre of wall (estimate). Laying back single benches does not do this.</source><translation>Reducir el ángulo interrampa a β con bermas más anchas. En {name}, de {angle} a {beta}, la cresta retrocede unos {setback} m, y salen {volume} m³ por metro de pared (estimación). Retaluzar bancos sueltos no lo logra.</translation></message>
<message><source>Flatten the wall</source><translation>Tender la pared</translation></message>
<message><source>Flatter ground is no face.</source><translation>Un terreno más tendido no es un talud.</translation></message>
<message><source>Flattest angle (°)</source><translation>Ángulo mínimo (°)</translation></message>
<message><source>Flexural toppling (%)</source><translation>Vuelco por flexión (%)</translation></message>
<message><source>Flow, σc/σ1 1–2.5</source><translation>Flujo, σc/σ1 1–2.5</translation></message>
<message><source>Folder</source><translation>Carpeta</translation></message>
<message><source>Folder for new photos</source><translation>Carpeta para las fotos nuevas</translation></message>
<message><source>Folder from the field</source><translation>Carpeta que vuelve de campo</translation></message>
<message><source>For a cloud whose ground class leaves out the steep rock. Noise is still left out.</source><translation>Para una nube cuya clase de terreno omite la roca empinada. El ruido se sigue omitiendo.</translation></message>
<message><source>For a file that names none. Leave it empty for a local grid.</source><translation>Para un archivo que no indica ninguno. Déjelo vacío si las coordenadas son locales.</translation></message>
<message><source>For a local grid whose plan and levels differ in unit.</source><translation>Para coordenadas locales con distinta unidad en planta y en cota.</translation></message>
<message><source>For a pit's zones.</source><translation>Para las zonas de un tajo.</translation></message>
<message><source>For a text file that is neither Unicode nor Western European, such as cp1250.</source><translation>Para un archivo de texto que no es Unicode ni de Europa occidental, como cp1250.</translation></message>
<message><source>For each face that is too steep, or has no angle yet, keeps the toe and lays the face back to β. It gives the ground to remove, the setback of the crest and the volume. The toe is found in the survey; a face not yet dug gives it by its Z or by m_toe_z. Unrated and invalid faces are counted, and not laid back.</source><translation>En cada talud demasiado empinado, o aún sin ángulo, conserva el pie y lo retaluza hasta β. Da el terreno por excavar, el retroceso de la cresta y el volumen. El pie se busca en la topografía; un talud aún no excavado lo da por su Z o por m_toe_z. Los taludes sin valorar y los no válidos se cuentan, y no se retaluzan.</translation></message>
<message><source>For example “Core RQD=rqd; Dip=angle; Slope=”. A column with no field is only carried along.</source><translation>Por ejemplo «Core RQD=rqd; Dip=angle; Slope=». Una columna sin campo solo se conserva.</translation></message>
<message><source>For example “Trend=pole_trend; Plunge=pole_plunge; A=x; B=y; Sense=”.</source><translation>Por ejemplo «Trend=pole_trend; Plunge=pole_plunge; A=x; B=y; Sense=».</translation></message>
<message><source>For faces dipping clockwise to (°)</source><translation>Para taludes que buzan hasta, en sentido horario (°)</translation></message>
<message><source>For faces dipping from (°)</source><translation>Para taludes que buzan desde (°)</translation></message>
<message><source>For planar sliding and toppling.</source><translation>Para deslizamiento plano y vuelco.</translation></message>
<message><source>For strings that have none. Leave it empty for a local grid.</source><translation>Para líneas de diseño que no lo tienen. Déjelo vacío si las coordenadas son locales.</translation></message>
<message><source>For the title block.</source><translation>Para el cajetín.</translation></message>
<message><source>For what the headers leave open. In a script, 1 to 4: direction first, dip first, right, left.</source><translation>Para lo que los encabezados no aclaran. En un script, de 1 a 4: dirección primero, buzamiento primero, mano derecha, mano izquierda.</translation></message>
<message><source>For {count} of them, the bench itself is within β, but its stack is too steep.</source><translation>En {count} de ellos, el banco no supera β, pero su paquete es demasiado empinado.</translation></message>
<message><source>Form</source><translation>Formulario</translation></message>
<message><source>Form and style could not be stored with “{layer}” ({cause}). Save the project to keep them.</source><translation>No se pudieron guardar el formulario y el estilo con «{layer}» ({cause}). Guarde el proyecto para conservarlos.</translation></message>
<message><source>Fresh or only stained</source><translation>Sana o solo manchada</translation></message>
<message><source>Friction angle</source><translation>Ángulo de fricción</translation></message>
<message><source>Friction angle (°)</source><translation>Ángulo de fricción (°)</translation></message>
<message><source>From</source><translation>Desde</translation></message>
<message><source>From level (m)</source><translation>Desde la cota (m)</translation></message>
<message><source>From strength: σc/σ1 = {ucs} MPa / ({weight} kN/m³ × {height} m) = {ratio}</source><translation>Por resistencia: σc/σ1 = {ucs} MPa / ({weight} kN/m³ × {height} m) = {ratio}</translation></message>
<message><source>From the alignment.</source><translation>Desde el eje.</translation></message>
<message><source>From the face, where no domain says.</source><translation>Desde el talud, donde ningún dominio lo decide.</translation></message>
<message><source>From the foot of any page.</source><translation>Figura al pie de cualquier página.</translation></message>
<message><source>From the toe to the new crest (m)</source><translation>Del pie a la nueva cresta (m)</translation></message>
<message><source>From the toe to the new crest.</source><translation>Del pie a la nueva cresta.</translation></message>
<message><source>From the tools</source><translation>De las herramientas</translation></message>
<message><source>From toe to crest the wall, or a run of its benches, is steeper than β, though no inter-ramp angle is.</source><translation>Del pie a la cresta, la pared o una serie de sus bancos es más empinada que β, aunque ningún ángulo interrampa lo es.</translation></message>
<message><source>From toe to crest, the wall is steeper than β at {names}.</source><translation>De pie a cresta, la pared supera β en {names}.</translation></message>
<message><source>From toe to toe, the wall is steeper than β in {count} of {total} stacks of benches.</source><translation>De pie a pie, la pared es más empinada que β en {count} de {total} paquetes de bancos.</translation></message>
<message><source>GSI</source><translation>GSI</translation></message>
<message><source>Gaps in the survey that may hide a face: {count}. They are given as faces with no angle, from H001 on.</source><translation>Huecos de la topografía que pueden ocultar un talud: {count}. Se dan como taludes sin ángulo, a partir de H001.</translation></message>
<message><source>GeoJSON can't hold a CRS that has no code, so it is left out. A .gpkg keeps it.</source><translation>GeoJSON no admite un SRC sin código, así que se omite. Un .gpkg lo conserva.</translation></message>
<message><source>GeoPackage (*.gpkg)</source><translation>GeoPackage (*.gpkg)</translation></message>
<message><source>Give a survey or a design, and not both.</source><translation>Indique una topografía o un diseño, pero no ambos.</translation></message>
<message><source>Give drawn faces or a logging sheet, and not both.</source><translation>Indique taludes dibujados o una hoja de registro, pero no ambos.</translation></message>
<message><source>Give either a layer of strings or a design file, and leave the other empty.</source><translation>Indique una capa de líneas de diseño o un archivo de diseño, y deje vacío lo otro.</translation></message>
<message><source>Give either both ends of the section or a line, and leave the other empty.</source><translation>Indique los dos extremos de la sección o una línea, y deje vacío lo otro.</translation></message>
<message><source>Give the source again to use it, or remove it to keep the copy.</source><translation>Indique la fuente de nuevo para usarla, o quítela para conservar la copia.</translation></message>
<message><source>Give what you have. The rest can be added later.</source><translation>Indique lo que tenga. El resto puede añadirse después.</translation></message>
<message><source>Give “{first}” or “{second}”, and not both.</source><translation>Indique «{first}» o «{second}», pero no ambos.</translation></message>
<message><source>Gives a line or polygon layer the Q-slope fields, form, results and map style. It adopts fields that have the right name, changes no other column, and is safe to repeat. A layer from an older Q-slope is upgraded, and the log names the faces that are now doubtful.</source><translation>Da a una capa de líneas o polígonos los campos, el formulario, los resultados y el estilo de mapa de Q-slope. Adopta los campos que tienen el nombre correcto, no cambia ninguna otra columna y puede repetirse sin daño. Una capa de un Q-slope anterior se actualiza, y el registro nombra los taludes que pasan a ser dudosos.</translation></message>
<message><source>Gives the fingerprint of a layer's inputs: each face's name, place, outcome, waivers and every input of its results. Given the one printed in an approval pack, it fails unless the layer still has the pack's inputs.</source><translation>Da la huella de los datos de entrada de una capa: nombre, ubicación, comportamiento observado y dispensas de cada talud, y todos los datos de los que dependen sus resultados. Si se indica la impresa en un informe para aprobación, da error salvo que la capa conserve los datos del informe.</translation></message>
<message><source>Gneiss</source><translation>Gneis</translation></message>
<message><source>Gneiss, south wall</source><translation>Gneis, pared sur</translation></message>
<message><source>Good</source><translation>Buena</translation></message>
<message><source>Gouge 1 m</source><translation>Salbanda 1 m</translation></message>
<message><source>Gouge 3 m</source><translation>Salbanda 3 m</translation></message>
<message><source>Governing SRF</source><translation>SRF que rige</translation></message>
<message><source>Governing SRF: {value}</source><translation>SRF que rige: {value}</translation></message>
<message><source>Governing line</source><translation>Recta que rige</translation></message>
<message><source>Governing section</source><translation>Sección determinante</translation></message>
<message><source>Granite</source><translation>Granito</translation></message>
<message><source>Greatest offset (m)</source><translation>Distancia máxima al eje (m)</translation></message>
<message><source>Ground</source><translation>Terreno</translation></message>
<message><source>Ground to remove</source><translation>Terreno por excavar</translation></message>
<message><source>Group {number}</source><translation>Grupo {number}</translation></message>
<message><source>Have it analysed, and waive this with the reference.</source><translation>Hágalo analizar y dispense esta duda con la referencia.</translation></message>
<message><source>Have it analysed.</source><translation>Encargue su análisis.</translation></message>
<message><source>Have that domain rated.</source><translation>Encargue la valoración de ese dominio.</translation></message>
<message><source>Have that part judged as a face of its own.</source><translation>Haga evaluar esa parte como un talud aparte.</translation></message>
<message><source>Have the assessment brought up to date.</source><translation>Haga actualizar la evaluación.</translation></message>
<message><source>Have the overhang assessed or removed, and waive this with the reference.</source><translation>Haga evaluar o eliminar el voladizo, y dispense esta duda con la referencia.</translation></message>
<message><source>Have the overhang assessed or removed.</source><translation>Haga evaluar o eliminar el voladizo.</translation></message>
<message><source>Have the records checked.</source><translation>Haga revisar los registros.</translation></message>
<message><source>Have the sliding plane analysed.</source><translation>Haga analizar el plano de deslizamiento.</translation></message>
<message><source>Have the wall analysed.</source><translation>Haga analizar la pared.</translation></message>
<message><source>Healed, hard filling</source><translation>Sellada, relleno duro</translation></message>
<message><source>Height</source><translation>Altura</translation></message>
<message><source>Height (m)</source><translation>Altura (m)</translation></message>
<message><source>Height of the whole wall (m)</source><translation>Altura de toda la pared (m)</translation></message>
<message><source>Height unknown</source><translation>Altura desconocida</translation></message>
<message><source>Height when laid back (m)</source><translation>Altura tras el retaluzado (m)</translation></message>
<message><source>Height, as measured (m)</source><translation>Altura medida (m)</translation></message>
<message><source>Height, as typed (m)</source><translation>Altura escrita (m)</translation></message>
<message><source>Help</source><translation>Ayuda</translation></message>
<message><source>Hidden, and left out as superseded: {rows}. “{option}=read” in COLUMNS reads hidden rows.</source><translation>Ocultas, y omitidas por sustituidas: {rows}. «{option}=read» en COLUMNS lee las filas ocultas.</translation></message>
<message><source>Hidden, and read all the same: {rows}.</source><translation>Ocultas, y leídas de todos modos: {rows}.</translation></message>
<message><source>High stress, σc/σ1 10–50</source><translation>Tensión alta, σc/σ1 10–50</translation></message>
<message><source>High, σc/σ1 10–50</source><translation>Alta, σc/σ1 10–50</translation></message>
<message><source>Highest Q-slope</source><translation>Q-slope máximo</translation></message>
<message><source>Highest crest level along the face (m)</source><translation>Cota máxima de la cresta a lo largo del talud (m)</translation></message>
<message><source>Highest level of the domain (m)</source><translation>Cota máxima del dominio (m)</translation></message>
<message><source>Highest β (°)</source><translation>β máximo (°)</translation></message>
<message><source>Hillshade</source><translation>Sombreado</translation></message>
<message><source>Hillshade of {name}</source><translation>Sombreado de {name}</translation></message>
<message><source>Hit rates</source><translation>Tasas de acierto</translation></message>
<message><source>How far from a line its face may be.</source><translation>A qué distancia de una línea puede estar su talud.</translation></message>
<message><source>How far to look for the ground.</source><translation>Hasta dónde buscar el terreno.</translation></message>
<message><source>Ice</source><translation>Hielo</translation></message>
<message><source>Ice wedging</source><translation>Gelifracción</translation></message>
<message><source>If the tablet has a file {name}-wal, its last edits are in that. Copy it too, and run this again.</source><translation>Si la tableta tiene un archivo {name}-wal, sus últimas ediciones están en él. Cópielo también y repita la operación.</translation></message>
<message><source>Import a LandXML alignment</source><translation>Importar un eje LandXML</translation></message>
<message><source>Import a logging sheet</source><translation>Importar una hoja de registro</translation></message>
<message><source>Import flags</source><translation>Alertas de importación</translation></message>
<message><source>Import joints</source><translation>Importar discontinuidades</translation></message>
<message><source>Imported faces</source><translation>Taludes importados</translation></message>
<message><source>Impossible or unreadable: {field}.</source><translation>Imposible o ilegible: {field}.</translation></message>
<message><source>In QGIS, the preview takes the answer too: in the Q-slope menu, or a site's “Sources and settings”.</source><translation>En QGIS, la vista previa también admite la respuesta: en el menú Q-slope, o en «Fuentes y ajustes» de un sitio.</translation></message>
<message><source>In a fault zone</source><translation>En zona de falla</translation></message>
<message><source>In a script, this text as {parameter} reads the file in the same way.</source><translation>En un script, este texto como {parameter} lee el archivo de la misma manera.</translation></message>
<message><source>In a terminal, run: {command}</source><translation>En una terminal, ejecute: {command}</translation></message>
<message><source>In doubt</source><translation>En duda</translation></message>
<message><source>In place of the survey, whose list can't show a folder.</source><translation>En lugar de la topografía, cuya lista no puede mostrar una carpeta.</translation></message>
<message><source>In question</source><translation>En cuestión</translation></message>
<message><source>In the OSGeo4W Shell, run: {command}</source><translation>En OSGeo4W Shell, ejecute: {command}</translation></message>
<message><source>In the Python Console of QGIS, run: {command}</source><translation>En la Consola de Python de QGIS, ejecute: {command}</translation></message>
<message><source>In the field</source><translation>En campo</translation></message>
<message><source>In the logging sheet, this face is hidden or its name is struck out. It may be superseded.</source><translation>En la hoja de registro, este talud está oculto o tiene el nombre tachado. Puede haber sido sustituido.</translation></message>
<message><source>In the office</source><translation>En la oficina</translation></message>
<message><source>In “{layer}” some inputs lie behind the results, so a pasted or split face needs Recompute. “Assess faces” writes a copy that does not.</source><translation>En «{layer}» algunos datos están detrás de los resultados, por lo que un talud pegado o dividido necesita «Recalcular». «Evaluar taludes» escribe una copia que no lo necesita.</translation></message>
<message><source>Inherited from the domain</source><translation>Heredado del dominio</translation></message>
<message><source>Intact rock fails locally, σc/σ1 5–10</source><translation>Rotura local de roca intacta, σc/σ1 5–10</translation></message>
<message><source>Inter-ramp</source><translation>Interrampa</translation></message>
<message><source>Inter-ramp angle</source><translation>Ángulo interrampa</translation></message>
<message><source>Inter-ramp angle of these {count}: {angle}.</source><translation>Ángulo interrampa de estos {count}: {angle}.</translation></message>
<message><source>Inter-ramp angle {angle}, β {beta}, margin {margin}</source><translation>Ángulo interrampa {angle}, β {beta}, margen {margin}</translation></message>
<message><source>Inter-ramp with catch width</source><translation>Interrampa con ancho de captura</translation></message>
<message><source>Inter-ramp with this berm</source><translation>Interrampa con esta berma</translation></message>
<message><source>Intersections: wedge {wedge}</source><translation>Intersecciones: cuña {wedge}</translation></message>
<message><source>Into “{layer}”:</source><translation>En «{layer}»:</translation></message>
<message><source>Invalid</source><translation>No válido</translation></message>
<message><source>Invalid: {rows}.</source><translation>No válidos: {rows}.</translation></message>
<message><source>Is Y up in “{name}”? It seems so, and its berms would be read as faces. Set “Up axis” to Y or Z.</source><translation>¿Apunta Y hacia arriba en «{name}»? Eso parece, y sus bermas se leerían como taludes. Ponga «Eje vertical» en Y o Z.</translation></message>
<message><source>Is {column} an O-factor?</source><translation>¿Es {column} un factor O?</translation></message>
<message><source>Is {column} an SRF?</source><translation>¿Es {column} un SRF?</translation></message>
<message><source>It also applies to {names}.</source><translation>También afecta a {names}.</translation></message>
<message><source>It can't be counted, for Jwice would pass its limit.</source><translation>No puede considerarse, pues Jwice superaría su límite.</translation></message>
<message><source>It holds</source><translation>Contiene</translation></message>
<message><source>It holds only if failed and stable faces were logged alike. It changes no β unless it is adopted.</source><translation>Solo vale si los taludes fallados y los estables se registraron con igual criterio. No cambia ningún β salvo que se adopte.</translation></message>
<message><source>It is ambiguous which of the two numbers is the dip.</source><translation>No está claro cuál de los dos números es el buzamiento.</translation></message>
<message><source>It is changed in place.</source><translation>Se modifica en el mismo archivo.</translation></message>
<message><source>It is copied into face_id, on each face that has none yet.</source><translation>Se copia en face_id, en cada talud que aún no lo tenga.</translation></message>
<message><source>It is no longer in a stack that is too steep.</source><translation>Ya no está en un paquete de bancos demasiado empinado.</translation></message>
<message><source>It is no more lenient than the standard line.</source><translation>No son más permisivas que la recta estándar.</translation></message>
<message><source>It is over {high} m high.</source><translation>Supera los {high} m de altura.</translation></message>
<message><source>It lacks</source><translation>Le falta</translation></message>
<message><source>It now lies in no domain.</source><translation>Ahora no está en ningún dominio.</translation></message>
<message><source>It now lies in the domain “{name}”.</source><translation>Ahora está en el dominio «{name}».</translation></message>
<message><source>It was read once, and is in no file.</source><translation>Se leyó una vez, y no está en ningún archivo.</translation></message>
<message><source>It was updated while the pack was printed.</source><translation>Se actualizó mientras se imprimía el informe.</translation></message>
<message><source>Its angle is logged as {typed}, and surveyed as {measured}.</source><translation>Su ángulo es de {typed} según el registro, y de {measured} según la topografía.</translation></message>
<message><source>Its doubts were settled or waived.</source><translation>Sus dudas se resolvieron o se dispensaron.</translation></message>
<message><source>Its file is missing, and could not be checked.</source><translation>Falta su archivo, y no se pudo comprobar.</translation></message>
<message><source>Its results were marked as stale, or changed, after its last update.</source><translation>Sus resultados se marcaron como desactualizados, o cambiaron, tras su última actualización.</translation></message>
<message><source>Its right end.</source><translation>Su extremo derecho.</translation></message>
<message><source>Its wall</source><translation>Su pared</translation></message>
<message><source>Its wall stack is steeper than its β.</source><translation>Su paquete de bancos es más empinado que su β.</translation></message>
<message><source>Its {level}% interval</source><translation>Su intervalo del {level}%</translation></message>
<message><source>Its β</source><translation>Su β</translation></message>
<message><source>Ja of a fourth set</source><translation>Ja de una cuarta familia</translation></message>
<message><source>Ja of a third set</source><translation>Ja de una tercera familia</translation></message>
<message><source>Ja of set A</source><translation>Ja de la familia A</translation></message>
<message><source>Ja of set B</source><translation>Ja de la familia B</translation></message>
<message><source>Jn</source><translation>Jn</translation></message>
<message><source>Joint friction, Jr/Ja</source><translation>Fricción, Jr/Ja</translation></message>
<message><source>Joint sets</source><translation>Familias</translation></message>
<message><source>Joints</source><translation>Discontinuidades</translation></message>
<message><source>Joints left out because their dip or dip direction is missing or impossible: {count}.</source><translation>Discontinuidades omitidas porque su buzamiento o su dirección de buzamiento falta o es imposible: {count}.</translation></message>
<message><source>Joints tested</source><translation>Discontinuidades analizadas</translation></message>
<message><source>Joints without a position, which count at any distance: {count}.</source><translation>Discontinuidades sin posición, que cuentan a cualquier distancia: {count}.</translation></message>
<message><source>Joints without a position, which count for every face: {count}, in {rows}.</source><translation>Discontinuidades sin posición, que cuentan para todos los taludes: {count}, en {rows}.</translation></message>
<message><source>Jr of a fourth set</source><translation>Jr de una cuarta familia</translation></message>
<message><source>Jr of a third set</source><translation>Jr de una tercera familia</translation></message>
<message><source>Jr of set A</source><translation>Jr de la familia A</translation></message>
<message><source>Jr of set B</source><translation>Jr de la familia B</translation></message>
<message><source>Jwice</source><translation>Jwice</translation></message>
<message><source>Jwice includes any drainage and reinforcement. The share is of the area of the faces that have a margin.</source><translation>Jwice incluye el drenaje y el refuerzo, si los hay. El porcentaje es del área de los taludes que tienen margen.</translation></message>
<message><source>Jwice points to a wet face. With the water table at the crest, the factor of safety against planar sliding is below 1.1.</source><translation>Jwice apunta a un talud húmedo. Con el nivel freático en la cresta, el factor de seguridad frente al deslizamiento plano es menor que 1.1.</translation></message>
<message><source>Jwice would pass its limit</source><translation>Jwice superaría su límite</translation></message>
<message><source>Kept in the site alone.</source><translation>Solo se guarda en el sitio.</translation></message>
<message><source>Key of the face in its site</source><translation>Clave del talud en su sitio</translation></message>
<message><source>Kinematic flags</source><translation>Alertas cinemáticas</translation></message>
<message><source>Kinematics for each face</source><translation>Cinemática de cada talud</translation></message>
<message><source>Komurlu (2022) found the method conservative on two cuts below 25 m.</source><translation>Komurlu (2022) encontró el método conservador en dos cortes de menos de 25 m.</translation></message>
<message><source>L</source><translation>Izq.</translation></message>
<message><source>Label the faces in a DXF</source><translation>Etiquetar los taludes en un DXF</translation></message>
<message><source>Laid back to (°)</source><translation>Retaluzado a (°)</translation></message>
<message><source>LandXML (*.xml *.landxml);;All files (*.*)</source><translation>LandXML (*.xml *.landxml);;Todos los archivos (*.*)</translation></message>
<message><source>LandXML file</source><translation>Archivo LandXML</translation></message>
<message><source>LandXML, or a layer of centre lines.</source><translation>LandXML, o una capa de ejes.</translation></message>
<message><source>Language</source><translation>Idioma</translation></message>
<message><source>Later work from this tablet was brought back already, and stays: {names}.</source><translation>Ya se incorporó trabajo posterior de esta tableta, y se conserva: {names}.</translation></message>
<message><source>Lateral limit (°)</source><translation>Límite lateral (°)</translation></message>
<message><source>Latitude</source><translation>Latitud</translation></message>
<message><source>Lay back</source><translation>Retaluzar</translation></message>
<message><source>Lay faces back to β</source><translation>Retaluzar hasta β</translation></message>
<message><source>Layback</source><translation>Retaluzado</translation></message>
<message><source>Layback flags</source><translation>Alertas de retaluzado</translation></message>
<message><source>Layback to β</source><translation>Retaluzado hasta β</translation></message>
<message><source>Layer</source><translation>Capa</translation></message>
<message><source>Layers</source><translation>Capas</translation></message>
<message><source>Laying back, draining and reinforcing are alternatives from the calculation, and not a design.</source><translation>Retaluzar, drenar y reforzar son alternativas que da el cálculo, y no un diseño.</translation></message>
<message><source>Least angle (°)</source><translation>Ángulo mínimo (°)</translation></message>
<message><source>Least height (m)</source><translation>Altura mínima (m)</translation></message>
<message><source>Leave it empty for a local grid. Longitude and latitude are then taken as WGS 84.</source><translation>Déjelo vacío si las coordenadas son locales. La longitud y la latitud se toman entonces como WGS 84.</translation></message>
<message><source>Leave the layouts in the project</source><translation>Dejar las composiciones en el proyecto</translation></message>
<message><source>Left out of this pack: {parts}.</source><translation>Se omite en este informe: {parts}.</translation></message>
<message><source>Left out, as their outcome is not stable, quasi or failed: {names}.</source><translation>Omitidos, porque su comportamiento no es stable, quasi ni failed: {names}.</translation></message>
<message><source>Left out, as they have no Q or no angle: {names}.</source><translation>Omitidos, porque les falta Q o el ángulo: {names}.</translation></message>
<message><source>Left side</source><translation>Lado izquierdo</translation></message>
<message><source>Length (m)</source><translation>Longitud (m)</translation></message>
<message><source>Length of road (m)</source><translation>Longitud de carretera (m)</translation></message>
<message><source>Lengths 1:{scale} on {paper}.</source><translation>Longitudes a 1:{scale} en {paper}.</translation></message>
<message><source>Lengths are of the lines as drawn. Stretches go by chainage.</source><translation>Las longitudes son las de las líneas dibujadas. Los tramos se miden por progresiva.</translation></message>
<message><source>Lengths are the sums of the stretches: along the centre line, each side on its own, and by the worst face where faces overlap.</source><translation>Las longitudes son las sumas de los tramos: por el eje, cada lado por separado, y según el peor talud donde se superponen.</translation></message>
<message><source>Lenient design basis for {count} of {total} faces: {lines}.</source><translation>Bases de diseño permisivas en {count} de {total} taludes: {lines}.</translation></message>
<message><source>Lenient design basis: {lines}.</source><translation>Bases de diseño permisivas: {lines}.</translation></message>
<message><source>Lenient design basis: {line}</source><translation>Bases de diseño permisivas: {line}</translation></message>
<message><source>Letter</source><translation>Carta</translation></message>
<message><source>Level</source><translation>Cota</translation></message>
<message><source>Level (m)</source><translation>Cota (m)</translation></message>
<message><source>Levels (m)</source><translation>Cotas (m)</translation></message>
<message><source>Limit behind the toe (m)</source><translation>Límite detrás del pie (m)</translation></message>
<message><source>Limit of 0 to 90°</source><translation>Límite de 0 a 90°</translation></message>
<message><source>Limits</source><translation>Limitaciones</translation></message>
<message><source>Limits, if it has any</source><translation>Límites, si los tiene</translation></message>
<message><source>Line</source><translation>Recta</translation></message>
<message><source>Line at β</source><translation>Línea a β</translation></message>
<message><source>Line in use</source><translation>Recta en uso</translation></message>
<message><source>Line {line} of {place}</source><translation>La línea {line} de {place}</translation></message>
<message><source>Line {line} of {place} should hold a string number, Y, X and Z, but reads “{text}”.</source><translation>La línea {line} de {place} debería tener un número de string, Y, X y Z, pero dice «{text}».</translation></message>
<message><source>Line {line} of “{name}” is no point, and is left out: “{text}”.</source><translation>La línea {line} de «{name}» no es un punto, y se omite: «{text}».</translation></message>
<message><source>Line {line} of “{name}” should hold a point, but reads “{text}”.</source><translation>La línea {line} de «{name}» debería contener un punto, pero dice «{text}».</translation></message>
<message><source>Lines from toe to crest, with form and results.</source><translation>Líneas del pie a la cresta, con formulario y resultados.</translation></message>
<message><source>Lines in the alignment's CRS.</source><translation>Líneas en el SRC del eje.</translation></message>
<message><source>Lines left out because they have no levels: {count}.</source><translation>Líneas omitidas por no tener cotas: {count}.</translation></message>
<message><source>Lines or polygons that you have drawn.</source><translation>Líneas o polígonos que usted ha dibujado.</translation></message>
<message><source>Lines, as along a road cutting</source><translation>Líneas, como en un corte de carretera</translation></message>
<message><source>Lines, polygons or points.</source><translation>Líneas, polígonos o puntos.</translation></message>
<message><source>Lithology</source><translation>Litología</translation></message>
<message><source>Little clay</source><translation>Poca arcilla</translation></message>
<message><source>Little or no clay</source><translation>Poca o ninguna arcilla</translation></message>
<message><source>Local failure, σc/σ1 5–10</source><translation>Rotura local, σc/σ1 5–10</translation></message>
<message><source>Log any rock face at these chainages, which the schedule of stretches lists: {places}.</source><translation>Registrar cualquier talud de roca en estas progresivas, que figuran en el listado de tramos: {places}.</translation></message>
<message><source>Log the O-factor.</source><translation>Registre el factor O.</translation></message>
<message><source>Log the rock</source><translation>Registrar la roca</translation></message>
<message><source>Log this face, or correct the domains.</source><translation>Registre este talud o corrija los dominios.</translation></message>
<message><source>Logged rows</source><translation>Filas registradas</translation></message>
<message><source>Logging sheet</source><translation>Hoja de registro</translation></message>
<message><source>Logo</source><translation>Logotipo</translation></message>
<message><source>Longitude</source><translation>Longitud</translation></message>
<message><source>Look at its section. Judge that part as a face of its own, or waive this.</source><translation>Mire su sección. Evalúe esa parte como un talud propio, o dispense esta duda.</translation></message>
<message><source>Look into</source><translation>Investigar</translation></message>
<message><source>Loose blocks, blast damage</source><translation>Bloques sueltos, grietas</translation></message>
<message><source>Loose blocks, cracks, weathering or blast damage</source><translation>Bloques sueltos, grietas, alteración o daño de voladura</translation></message>
<message><source>Lower Q-slope in the logging sheet</source><translation>Q-slope menor en la hoja de registro</translation></message>
<message><source>Lower β in the logging sheet (°)</source><translation>β menor en la hoja de registro (°)</translation></message>
<message><source>Lowest Q-slope</source><translation>Q-slope mínimo</translation></message>
<message><source>Lowest level of the domain (m)</source><translation>Cota mínima del dominio (m)</translation></message>
<message><source>Lowest margin (°)</source><translation>Margen mínimo (°)</translation></message>
<message><source>Lowest toe level along the face (m)</source><translation>Cota mínima del pie a lo largo del talud (m)</translation></message>
<message><source>Lowest β</source><translation>β mínimo</translation></message>
<message><source>Lowest β (°)</source><translation>β mínimo (°)</translation></message>
<message><source>Major fault</source><translation>Falla mayor</translation></message>
<message><source>Make a site</source><translation>Crear un sitio</translation></message>
<message><source>Make the site</source><translation>Crear el sitio</translation></message>
<message><source>Make the two agree, or type the value again.</source><translation>Haga que ambos coincidan, o vuelva a escribir el valor.</translation></message>
<message><source>Mapped by</source><translation>Registrado por</translation></message>
<message><source>Mapped on</source><translation>Registrado el</translation></message>
<message><source>Margin</source><translation>Margen</translation></message>
<message><source>Margin (°)</source><translation>Margen (°)</translation></message>
<message><source>Marginal</source><translation>Marginal</translation></message>
<message><source>Massive, few joints</source><translation>Masiva, pocas discont.</translation></message>
<message><source>Massive, hardly any joints</source><translation>Masiva, casi sin discontinuidades</translation></message>
<message><source>Meaning</source><translation>Significado</translation></message>
<message><source>Measure faces</source><translation>Medir taludes</translation></message>
<message><source>Measure it on the original survey, or check it on site and type its angle.</source><translation>Mídalo sobre la topografía original, o compruébelo en el terreno y escriba su ángulo.</translation></message>
<message><source>Measure it on the original survey, or on site.</source><translation>Mídalo en la topografía original o en el terreno.</translation></message>
<message><source>Measured</source><translation>Medido</translation></message>
<message><source>Measured and rated.</source><translation>Medidos y valorados.</translation></message>
<message><source>Measured angle (°)</source><translation>Ángulo medido (°)</translation></message>
<message><source>Measured dip direction (°)</source><translation>Dir. de buzamiento medida (°)</translation></message>
<message><source>Measured faces</source><translation>Taludes medidos</translation></message>
<message><source>Measured first, if the domains have limits.</source><translation>Ya medidos, si los dominios tienen límites.</translation></message>
<message><source>Measured height (m)</source><translation>Altura medida (m)</translation></message>
<message><source>Measured {angle}</source><translation>Medido {angle}</translation></message>
<message><source>Measures that raise Jwice</source><translation>Medidas que elevan Jwice</translation></message>
<message><source>Measuring flags</source><translation>Alertas de medición</translation></message>
<message><source>Median angle (°)</source><translation>Ángulo mediano (°)</translation></message>
<message><source>Merges neighbouring faces of one domain and sector into a few zones for a plan, each shown as its worst face. It also cuts sections from bench to bench, in a pit or a road cut, and judges each such stack by its worst run of benches, at that run's height and inter-ramp angle. Stacks need faces with an angle, a height and a dip direction.</source><translation>Une los taludes vecinos de un mismo dominio y sector en unas pocas zonas para un plano, cada una mostrada como su peor talud. También traza secciones de banco a banco, en un tajo o en un corte de carretera, y evalúa cada paquete de bancos por su peor serie de bancos, con la altura y el ángulo interrampa de esa serie. Los paquetes necesitan taludes con ángulo, altura y dirección de buzamiento.</translation></message>
<message><source>Merges the folder that has come back from the field into the layer or site that it was made from: new, redrawn and deleted faces, changed values and photos. What was changed in the office meanwhile stays. Results are computed again. It is safe to repeat. It has not been tried with a device.</source><translation>Incorpora la carpeta que ha vuelto de campo a la capa o al sitio del que salió: taludes nuevos, redibujados y eliminados, valores cambiados y fotos. Lo que se cambió entretanto en la oficina se conserva. Los resultados se calculan de nuevo. Se puede repetir sin riesgo. No se ha probado con un dispositivo.</translation></message>
<message><source>Method</source><translation>Método</translation></message>
<message><source>Metres</source><translation>Metros</translation></message>
<message><source>Missing data leave {amount} unrated.</source><translation>La falta de datos deja sin valorar {amount}.</translation></message>
<message><source>Missing: {fields}.</source><translation>Falta: {fields}.</translation></message>
<message><source>Moderate stress, σc/σ1 50–200</source><translation>Tensión moderada, σc/σ1 50–200</translation></message>
<message><source>Moderate, σc/σ1 50–200</source><translation>Moderada, σc/σ1 50–200</translation></message>
<message><source>More</source><translation>Más</translation></message>
<message><source>N</source><translation>N</translation></message>
<message><source>Name</source><translation>Nombre</translation></message>
<message><source>Name and qualifications, for the cover and the title block.</source><translation>Nombre y titulación, para la portada y el cajetín.</translation></message>
<message><source>Name one of the layers of “{path}” with --layer: {names}.</source><translation>Indique con --layer una de las capas de «{path}»: {names}.</translation></message>
<message><source>Narrow berms</source><translation>Bermas estrechas</translation></message>
<message><source>Narrow the ranges.</source><translation>Acote los rangos.</translation></message>
<message><source>Narrowest berm (m)</source><translation>Berma más estrecha (m)</translation></message>
<message><source>Natural slope</source><translation>Ladera natural</translation></message>
<message><source>Never logged: {names}</source><translation>Nunca registrado: {names}</translation></message>
<message><source>New crests</source><translation>Nuevas crestas</translation></message>
<message><source>New face</source><translation>Talud nuevo</translation></message>
<message><source>New face layer</source><translation>Nueva capa de taludes</translation></message>
<message><source>New face layer…</source><translation>Nueva capa de taludes…</translation></message>
<message><source>New faces: {count}.</source><translation>Taludes nuevos: {count}.</translation></message>
<message><source>New site</source><translation>Nuevo sitio</translation></message>
<message><source>New site…</source><translation>Nuevo sitio…</translation></message>
<message><source>Next</source><translation>Siguiente</translation></message>
<message><source>Next review</source><translation>Próxima revisión</translation></message>
<message><source>Next review (year-month-day)</source><translation>Próxima revisión (año-mes-día)</translation></message>
<message><source>Next review: {date}.</source><translation>Próxima revisión: {date}.</translation></message>
<message><source>Next review: “{text}” is no date. Give the year, the month and the day, such as 2030-06-30.</source><translation>Próxima revisión: «{text}» no es una fecha. Indique el año, el mes y el día, como 2030-06-30.</translation></message>
<message><source>No</source><translation>No</translation></message>
<message><source>No (not stated)</source><translation>No (sin indicar)</translation></message>
<message><source>No O-factor was given, so 1 was taken.</source><translation>No se indicó el factor O, así que se tomó 1.</translation></message>
<message><source>No SSR: GSI, UCS, rock group, excavation or water is missing or impossible, or kh is above 0.35.</source><translation>Sin SSR: GSI, RCS, grupo de roca, excavación o agua falta o es imposible, o kh supera 0.35.</translation></message>
<message><source>No alignment: each row of the sheet needs coordinates for its two ends.</source><translation>Sin eje: cada fila de la hoja necesita las coordenadas de sus dos extremos.</translation></message>
<message><source>No angle to judge</source><translation>Sin ángulo que juzgar</translation></message>
<message><source>No angle would do, for β is 0°.</source><translation>Ningún ángulo bastaría, pues β es 0°.</translation></message>
<message><source>No berm is drawn here. Either the bench is double and higher, or toes are missing and it is steeper.</source><translation>Aquí no hay berma dibujada. O el banco es doble y más alto, o faltan pies y es más empinado.</translation></message>
<message><source>No chainage: the face has no usable geometry.</source><translation>Sin progresiva: el talud no tiene una geometría utilizable.</translation></message>
<message><source>No chainage: the face is beyond the greatest offset, or beyond the end of the alignment.</source><translation>Sin progresiva: el talud está más allá de la distancia máxima al eje, o más allá del extremo del eje.</translation></message>
<message><source>No chainage: the face was split. Run “Add chainage and side” again.</source><translation>Sin progresiva: el talud se dividió. Ejecute de nuevo «Añadir progresiva y lado».</translation></message>
<message><source>No column is read as {field}. The values of {columns} would fit.</source><translation>Ninguna columna se lee como {field}. Los valores de {columns} encajarían.</translation></message>
<message><source>No domain</source><translation>Sin dominio</translation></message>
<message><source>No doubt has been waived.</source><translation>No se ha dispensado ninguna duda.</translation></message>
<message><source>No face</source><translation>Sin talud</translation></message>
<message><source>No face could be compared with β.</source><translation>No se pudo comparar ningún talud con β.</translation></message>
<message><source>No face could be tested, so there is no stereonet to draw.</source><translation>No se pudo analizar ningún talud, así que no hay estereograma que dibujar.</translation></message>
<message><source>No face has a usable chainage and side.</source><translation>Ningún talud tiene progresiva y lado utilizables.</translation></message>
<message><source>No face has a β.</source><translation>Ningún talud tiene β.</translation></message>
<message><source>No face has another verdict or class.</source><translation>Ningún talud tiene otro veredicto u otra clase.</translation></message>
<message><source>No face here has both an angle and a β</source><translation>Aquí ningún talud tiene a la vez ángulo y β</translation></message>
<message><source>No face is as steep and as high as was asked.</source><translation>Ningún talud es tan empinado y tan alto como se pidió.</translation></message>
<message><source>No face is selected. Select some, or choose other sheets.</source><translation>No hay taludes seleccionados. Seleccione alguno, o elija otras fichas.</translation></message>
<message><source>No face logged</source><translation>Sin talud registrado</translation></message>
<message><source>No face names these photos, so they stay in the package: {names}.</source><translation>Ningún talud nombra estas fotos, así que se quedan en el paquete: {names}.</translation></message>
<message><source>No face of “{layer}” has a usable chainage and side.</source><translation>Ningún talud de «{layer}» tiene progresiva y lado utilizables.</translation></message>
<message><source>No face that could be judged is steeper than β.</source><translation>Ningún talud que se pudo evaluar es más empinado que β.</translation></message>
<message><source>No face was found. Check the sources, and the least angle and height.</source><translation>No se encontró ningún talud. Revise las fuentes, y el ángulo y la altura mínimos.</translation></message>
<message><source>No faces on this side</source><translation>No hay taludes en este lado</translation></message>
<message><source>No factor of safety: angle, height, plane dip, cohesion or friction is missing, or an input is impossible.</source><translation>Sin factor de seguridad: falta el ángulo, la altura, el buzamiento del plano, la cohesión o la fricción, o un dato es imposible.</translation></message>
<message><source>No factor of safety: the plane leaves the face but not the top, so the block has no end.</source><translation>Sin factor de seguridad: el plano aflora en la cara del talud pero no en la superficie superior, así que el bloque no tiene fin.</translation></message>
<message><source>No greatest height is given while a doubt is open.</source><translation>No se da una altura máxima mientras haya una duda abierta.</translation></message>
<message><source>No height gives a margin of 0° at this angle.</source><translation>Ninguna altura da un margen de 0° con este ángulo.</translation></message>
<message><source>No joint of that layer is in this face's domain, or within 100 m of it.</source><translation>Ninguna discontinuidad de esa capa está en el dominio de este talud ni a menos de 100 m de él.</translation></message>
<message><source>No joints were tested here.</source><translation>Sin discontinuidades analizadas.</translation></message>
<message><source>No joints: nothing checks the O-factors.</source><translation>Sin discontinuidades: nada comprueba los factores O.</translation></message>
<message><source>No layback shows: the ground as drawn is flatter than the angle that is judged.</source><translation>No se ve retaluzado: el terreno dibujado es más tendido que el ángulo evaluado.</translation></message>
<message><source>No layback: give the planned face a dip direction.</source><translation>Sin retaluzado: indique la dirección de buzamiento del talud proyectado.</translation></message>
<message><source>No layback: the DEM shows no face here, and the face gives no toe level below the ground.</source><translation>Sin retaluzado: el MDE no muestra aquí ningún talud, y el talud no da una cota de pie bajo el terreno.</translation></message>
<message><source>No layback: β is missing at this height.</source><translation>Sin retaluzado: no hay β a esta altura.</translation></message>
<message><source>No levels</source><translation>Sin cotas</translation></message>
<message><source>No line was fitted. {cause}</source><translation>No se ajustó ninguna recta. {cause}</translation></message>
<message><source>No name (row {row})</source><translation>Sin nombre (fila {row})</translation></message>
<message><source>No pack has been issued.</source><translation>No se ha emitido ningún informe.</translation></message>
<message><source>No ratings yet: the faces stay unrated until you draw domains in the site.</source><translation>Aún sin valoraciones: los taludes quedan sin valorar hasta que dibuje dominios en el sitio.</translation></message>
<message><source>No reason is given, so the doubt stays open.</source><translation>No se da un motivo, así que la duda sigue abierta.</translation></message>
<message><source>No section: the face has changed since it was measured.</source><translation>Sin sección: el talud ha cambiado desde que se midió.</translation></message>
<message><source>No section: the face has no angle.</source><translation>Sin sección: el talud no tiene ángulo.</translation></message>
<message><source>No stack of benches that could be judged is steeper than β from toe to toe.</source><translation>Ningún paquete de bancos que se pudo evaluar es más empinado que β de pie a pie.</translation></message>
<message><source>No strike in “{column}” is above 180°, so they may not follow the right-hand rule.</source><translation>Ningún rumbo de «{column}» supera 180°, así que quizá no sigan la regla de la mano derecha.</translation></message>
<message><source>No survey: each face needs a typed angle, and nothing checks it.</source><translation>Sin topografía: cada talud necesita un ángulo escrito, y nada lo comprueba.</translation></message>
<message><source>No verdict</source><translation>Sin veredicto</translation></message>
<message><source>No verdict: neither angle nor β is known</source><translation>Sin veredicto: no se conocen el ángulo ni β</translation></message>
<message><source>No vertical exaggeration.</source><translation>Sin exageración vertical.</translation></message>
<message><source>No wall contact: clay</source><translation>Sin contacto: arcilla</translation></message>
<message><source>No wall contact: sand, gravel</source><translation>Sin contacto: arena, grava</translation></message>
<message><source>No work is sized on stale results.</source><translation>No se dimensionan obras con resultados desactualizados.</translation></message>
<message><source>No.</source><translation>N.º</translation></message>
<message><source>Nobody has logged {amount}, which only the survey shows.</source><translation>Nadie ha registrado {amount}, que solo muestra la topografía.</translation></message>
<message><source>None</source><translation>Ninguno</translation></message>
<message><source>None were given.</source><translation>No se dieron.</translation></message>
<message><source>None: a local grid, taken in {unit}</source><translation>Ninguno: coordenadas locales, tomadas en {unit}</translation></message>
<message><source>Normal blasting</source><translation>Voladura normal</translation></message>
<message><source>North wall</source><translation>Pared norte</translation></message>
<message><source>Northing</source><translation>Norte</translation></message>
<message><source>Not all of the benches are rated, so the wall may be worse than this.</source><translation>No todos los bancos están valorados, así que la pared puede ser peor que esto.</translation></message>
<message><source>Not applicable</source><translation>No aplica</translation></message>
<message><source>Not computed: run Recompute</source><translation>Sin calcular: ejecute Recalcular</translation></message>
<message><source>Not copied: {inputs}.</source><translation>No se copió: {inputs}.</translation></message>
<message><source>Not decided: {outcome}</source><translation>Sin decidir: {outcome}</translation></message>
<message><source>Not enough, even together: the margin would be {margin}.</source><translation>No bastan ni juntos: el margen sería de {margin}.</translation></message>
<message><source>Not enough: the margin would be {margin}.</source><translation>No basta: el margen sería de {margin}.</translation></message>
<message><source>Not every bench is within β.</source><translation>No todos los bancos cumplen β.</translation></message>
<message><source>Not logged</source><translation>Sin registrar</translation></message>
<message><source>Not logged, so taken as 1</source><translation>Sin registrar; se toma 1</translation></message>
<message><source>Not measured: no slope was found here.</source><translation>Sin medir: aquí no se encontró pendiente.</translation></message>
<message><source>Not measured: the face has no usable geometry.</source><translation>Sin medir: el talud no tiene una geometría utilizable.</translation></message>
<message><source>Not measured: the face lies off the DEM.</source><translation>Sin medir: el talud queda fuera del MDE.</translation></message>
<message><source>Not measured: the survey shows no cutting on this side at these chainages.</source><translation>Sin medir: la topografía no muestra ningún corte en este lado en estas progresivas.</translation></message>
<message><source>Not placed: a chainage is not on the alignment.</source><translation>Sin ubicar: una progresiva no está en el eje.</translation></message>
<message><source>Not placed: a chainage occurs twice on the alignment.</source><translation>Sin ubicar: una progresiva aparece dos veces en el eje.</translation></message>
<message><source>Not placed: a chainage or the side is missing, or can't be read.</source><translation>Sin ubicar: una progresiva o el lado falta o no se puede leer.</translation></message>
<message><source>Not placed: the alignment is not named, or there is none of that name.</source><translation>Sin ubicar: no se indica el eje, o no hay ninguno con ese nombre.</translation></message>
<message><source>Not placed: the chainages are in feet and the alignment in metres, or the other way round.</source><translation>Sin ubicar: las progresivas están en pies y el eje en metros, o al revés.</translation></message>
<message><source>Not placed: the end chainage is not beyond the start.</source><translation>Sin ubicar: la progresiva final no es mayor que la inicial.</translation></message>
<message><source>Not tested: no joints belong to this face.</source><translation>Sin analizar: a este talud no le corresponde ninguna discontinuidad.</translation></message>
<message><source>Not tested: the face has no Jr and Ja, and no friction angle was given.</source><translation>Sin analizar: el talud no tiene Jr y Ja, y no se indicó un ángulo de fricción.</translation></message>
<message><source>Not tested: the face has no angle or no dip direction.</source><translation>Sin analizar: al talud le falta el ángulo o la dirección de buzamiento.</translation></message>
<message><source>Not to scale</source><translation>Sin escala</translation></message>
<message><source>Note {numbers}.</source><translation>Nota {numbers}.</translation></message>
<message><source>Note {number}: {meaning}</source><translation>Nota {number}: {meaning}</translation></message>
<message><source>Notes</source><translation>Notas</translation></message>
<message><source>Nothing is written.</source><translation>No se escribe nada.</translation></message>
<message><source>Nothing says what the directions are. They were taken as dip directions. For strikes, set “Convention”.</source><translation>Nada indica qué son las direcciones. Se tomaron como direcciones de buzamiento. Si son rumbos, indique la «Convención».</translation></message>
<message><source>Nothing was changed: the face is no longer in “{layer}”.</source><translation>No se cambió nada: el talud ya no está en «{layer}».</translation></message>
<message><source>Nothing was changed: the field “{field}” holds only {count} characters.</source><translation>No se cambió nada: el campo «{field}» solo admite {count} caracteres.</translation></message>
<message><source>Nothing was copied: {face} has no ratings of its own.</source><translation>No se copió nada: {face} no tiene valoraciones propias.</translation></message>
<message><source>Nothing was copied: {rating} of {face} is impossible or unreadable.</source><translation>No se copió nada: {rating} de {face} es imposible o ilegible.</translation></message>
<message><source>Now</source><translation>Ahora</translation></message>
<message><source>Number of faces</source><translation>Número de taludes</translation></message>
<message><source>Number of such joints</source><translation>Número de tales discontinuidades</translation></message>
<message><source>Numbers, in place of a class or within it</source><translation>Números, en lugar de una clase o dentro de ella</translation></message>
<message><source>O is left out on {faces}, which may look another way.</source><translation>O no se copió a {faces}, cuya orientación puede ser otra.</translation></message>
<message><source>O-factor of a fourth set</source><translation>Factor O de una cuarta familia</translation></message>
<message><source>O-factor of a third set</source><translation>Factor O de una tercera familia</translation></message>
<message><source>O-factor of set A</source><translation>Factor O de la familia A</translation></message>
<message><source>O-factor of set B</source><translation>Factor O de la familia B</translation></message>
<message><source>OK makes the line that fits this layer's outcomes the design basis of all its faces.</source><translation>Al aceptar, la recta ajustada a lo observado en esta capa pasa a las bases de diseño de todos sus taludes.</translation></message>
<message><source>OUT is needed, unless --preview is given</source><translation>hace falta OUT, salvo que se indique --preview</translation></message>
<message><source>Observed</source><translation>Observado</translation></message>
<message><source>Observed outcomes</source><translation>Comportamiento observado</translation></message>
<message><source>Observed outcomes: {layer}</source><translation>Comportamiento observado: {layer}</translation></message>
<message><source>Of OBJ, PLY, STL or a table of points. 0, 1 or 2 in a script.</source><translation>De OBJ, PLY, STL o una tabla de puntos. 0, 1 o 2 en un script.</translation></message>
<message><source>Of dip direction, with one centred on north. With 360, direction does not part zones.</source><translation>De dirección de buzamiento, con uno centrado en el norte. Con 360, la dirección no separa zonas.</translation></message>
<message><source>Of the lines from the alignment, where a row has no offset of its own. Aim at the toe.</source><translation>De las líneas, cuando una fila no tiene la suya propia. Procure que coincida con el pie del talud.</translation></message>
<message><source>Of the most critical face. Select one face to draw that one.</source><translation>Del talud más crítico. Seleccione un solo talud para dibujar ese.</translation></message>
<message><source>Offset (m)</source><translation>Distancia al eje (m)</translation></message>
<message><source>Offset from the alignment</source><translation>Distancia al eje</translation></message>
<message><source>On the site line.</source><translation>Sobre la recta local.</translation></message>
<message><source>On {count} of them, that is only because a doubt was waived.</source><translation>En {count} de ellos, solo es así porque se dispensó una duda.</translation></message>
<message><source>Once results change, the same conclusions are marked as written for earlier ones, unless you tick this.</source><translation>Si los resultados cambian, las mismas conclusiones se marcan como escritas para otros anteriores, salvo que marque esta casilla.</translation></message>
<message><source>One face for each row, or for each column. It is not changed.</source><translation>Un talud por fila, o por columna. No se modifica.</translation></message>
<message><source>Only a part of it was taken, by a filter.</source><translation>Solo se tomó una parte, con un filtro.</translation></message>
<message><source>Only list the changes</source><translation>Solo listar los cambios</translation></message>
<message><source>Only one of “{first}” and “{second}” has a CRS. Both are taken to have the same coordinates.</source><translation>De «{first}» y «{second}», solo una tiene SRC. Se supone que ambas usan las mismas coordenadas.</translation></message>
<message><source>Only part of the face lies beside this stretch of the alignment.</source><translation>Solo una parte del talud está junto a este tramo del eje.</translation></message>
<message><source>Only part of the height is this steep; the rest is flatter.</source><translation>Solo una parte de la altura es así de empinada; el resto es más tendido.</translation></message>
<message><source>Only some faces have Z or M values. {format} gives the others 0 or no data. A .gpkg does not.</source><translation>Solo algunos taludes tienen valores Z o M. {format} da a los demás 0 o sin datos. Un .gpkg no lo hace.</translation></message>
<message><source>Only the far end of a range</source><translation>Solo el extremo final de un rango</translation></message>
<message><source>Only {count} of the {total} features of “{layer}” are in this result.</source><translation>Solo {count} de los {total} objetos de «{layer}» están en este resultado.</translation></message>
<message><source>Open doubts</source><translation>Dudas abiertas</translation></message>
<message><source>Open pit</source><translation>Tajo abierto</translation></message>
<message><source>Open site</source><translation>Abrir sitio</translation></message>
<message><source>Open site…</source><translation>Abrir sitio…</translation></message>
<message><source>Open the example</source><translation>Abrir el ejemplo</translation></message>
<message><source>Open the pack</source><translation>Abrir el informe</translation></message>
<message><source>Options</source><translation>Opciones</translation></message>
<message><source>Or a DEM</source><translation>O un MDE</translation></message>
<message><source>Or a design file</source><translation>O un archivo de diseño</translation></message>
<message><source>Or a folder of tiles</source><translation>O una carpeta de teselas</translation></message>
<message><source>Or a line</source><translation>O una línea</translation></message>
<message><source>Orientation</source><translation>Orientación</translation></message>
<message><source>Orientation file</source><translation>Archivo de orientaciones</translation></message>
<message><source>Orientation, B</source><translation>Orientación, B</translation></message>
<message><source>Orientation, O</source><translation>Orientación, O</translation></message>
<message><source>Other faces</source><translation>Otros taludes</translation></message>
<message><source>Other faces selected: {count}. The form is of {face} alone, whose ratings you can copy to them.</source><translation>Otros taludes seleccionados: {count}. El formulario es solo de {face}, cuyas valoraciones puede copiarles.</translation></message>
<message><source>Other lines in use</source><translation>Otras rectas en uso</translation></message>
<message><source>Other ratings are logged on {faces}. Replace them with those of {face}?</source><translation>Hay otras valoraciones registradas en {faces}. ¿Desea sustituirlas por las de {face}?</translation></message>
<message><source>Otherwise atan(Jr/Ja) of each face, but at most 35°.</source><translation>Si no se indica, atan(Jr/Ja) de cada talud, con un máximo de 35°.</translation></message>
<message><source>Otherwise it is imported, and the faces that such a question bears on are doubtful.</source><translation>Si no, se importa, y los taludes a los que afecta tal pregunta son dudosos.</translation></message>
<message><source>Otherwise the first of name, align, alignment, road and route.</source><translation>Si no, el primero de name, align, alignment, road y route.</translation></message>
<message><source>Outcomes</source><translation>Casos</translation></message>
<message><source>Outline</source><translation>Contorno</translation></message>
<message><source>Outlines each face of a DEM, a point cloud or a mesh from toe to crest, one bench at a time, in segments that are measured, named and ready to be rated. A face needs 10 m of length, and in a DEM about three cells from toe to crest.</source><translation>Delimita cada talud de un MDE, una nube de puntos o una malla del pie a la cresta, banco por banco, en segmentos medidos, con nombre y listos para valorar. Un talud necesita 10 m de longitud y, en un MDE, unas tres celdas del pie a la cresta.</translation></message>
<message><source>Over β from toe to crest.</source><translation>Supera β de pie a cresta.</translation></message>
<message><source>Overall</source><translation>Global</translation></message>
<message><source>Overall angle, toe to crest (°)</source><translation>Ángulo global, de pie a cresta (°)</translation></message>
<message><source>Overview</source><translation>Vista general</translation></message>
<message><source>Own values that gave way to the domain's</source><translation>Valores propios que cedieron ante los del dominio</translation></message>
<message><source>Pack</source><translation>Informe</translation></message>
<message><source>Package for the field</source><translation>Preparar la salida a campo</translation></message>
<message><source>Page</source><translation>Página</translation></message>
<message><source>Pages</source><translation>Páginas</translation></message>
<message><source>Pages: {count}.</source><translation>Páginas: {count}.</translation></message>
<message><source>Paper</source><translation>Papel</translation></message>
<message><source>Part of a split face</source><translation>Parte de un talud dividido</translation></message>
<message><source>Parts to leave out</source><translation>Partes que se omiten</translation></message>
<message><source>Photo</source><translation>Foto</translation></message>
<message><source>Photos: {count}.</source><translation>Fotos: {count}.</translation></message>
<message><source>Pit walls (synthetic)</source><translation>Paredes del tajo (sintéticas)</translation></message>
<message><source>Place</source><translation>Ubicación</translation></message>
<message><source>Placed</source><translation>Ubicado</translation></message>
<message><source>Places where something was typed and no face stands now: {count}.</source><translation>Lugares donde se escribió algo y ya no hay talud: {count}.</translation></message>
<message><source>Places where something was typed and no face stands now: {count}. See “{table}”.</source><translation>Lugares donde se escribió algo y ya no hay talud: {count}. Vea «{table}».</translation></message>
<message><source>Planar sliding (%)</source><translation>Deslizamiento plano (%)</translation></message>
<message><source>Planar, rough</source><translation>Plana, rugosa</translation></message>
<message><source>Planar, slickensided</source><translation>Plana, espejo de falla</translation></message>
<message><source>Planar, slickensides</source><translation>Plana, estriada</translation></message>
<message><source>Planar, smooth</source><translation>Plana, lisa</translation></message>
<message><source>Plane, by the convention</source><translation>Plano, según la convención</translation></message>
<message><source>Planes read: {count}.</source><translation>Planos leídos: {count}.</translation></message>
<message><source>Plans</source><translation>Planos</translation></message>
<message><source>Plastic flow, σc/σ1 1–2.5</source><translation>Flujo plástico, σc/σ1 1–2.5</translation></message>
<message><source>Plugin version</source><translation>Versión del complemento</translation></message>
<message><source>Plunge of the pole (°)</source><translation>Inmersión del polo (°)</translation></message>
<message><source>PoF</source><translation>PF</translation></message>
<message><source>PoF 15% line</source><translation>Recta de PF 15%</translation></message>
<message><source>PoF 30% line</source><translation>Recta de PF 30%</translation></message>
<message><source>PoF 50% line</source><translation>Recta de PF 50%</translation></message>
<message><source>PoF {percent}%</source><translation>PF {percent}%</translation></message>
<message><source>Points of “{name}” left out because they lie far from the rest: {count}.</source><translation>Puntos de «{name}» omitidos por estar lejos del resto: {count}.</translation></message>
<message><source>Points of “{name}” with NaN or infinity for X, Y or Z, which are left out: {count}.</source><translation>Puntos de «{name}» con NaN o infinito en X, Y o Z, que se omiten: {count}.</translation></message>
<message><source>Points or rows with dip and dip_dir.</source><translation>Puntos o filas con dip y dip_dir.</translation></message>
<message><source>Polar chart</source><translation>Gráfico polar</translation></message>
<message><source>Poles</source><translation>Polos</translation></message>
<message><source>Poles: planar {planar}, toppling {topple}</source><translation>Polos: plano {planar}, vuelco {topple}</translation></message>
<message><source>Polygons drawn loosely around each face, or lines near its crest or toe.</source><translation>Polígonos dibujados con holgura en torno a cada talud, o líneas cerca de su cresta o su pie.</translation></message>
<message><source>Polygons from toe to crest.</source><translation>Polígonos del pie a la cresta.</translation></message>
<message><source>Polygons in the survey's CRS.</source><translation>Polígonos en el SRC de la topografía.</translation></message>
<message><source>Polygons in which to look. Otherwise the whole survey is searched.</source><translation>Polígonos en los que buscar. Si no, se busca en toda la topografía.</translation></message>
<message><source>Polygons that the new crest should stay in, or lines that it should not cross.</source><translation>Polígonos de los que la nueva cresta no debe salir, o líneas que no debe cruzar.</translation></message>
<message><source>Polygons, as on a pit wall</source><translation>Polígonos, como en la pared de un tajo</translation></message>
<message><source>Poor</source><translation>Mala</translation></message>
<message><source>Poor blasting</source><translation>Voladura deficiente</translation></message>
<message><source>Prepared by</source><translation>Elaborado por</translation></message>
<message><source>Presplitting</source><translation>Precorte</translation></message>
<message><source>Press Edit to type in the form.</source><translation>Pulse Editar para escribir en el formulario.</translation></message>
<message><source>Previous</source><translation>Anterior</translation></message>
<message><source>Printed as you type them, after the findings.</source><translation>Se imprimen tal como las escriba, tras los hallazgos.</translation></message>
<message><source>Priority</source><translation>Prioridad</translation></message>
<message><source>Priority where domains overlap</source><translation>Prioridad si los dominios se superponen</translation></message>
<message><source>Probability of failure</source><translation>Probabilidad de falla</translation></message>
<message><source>Probability of failure (%)</source><translation>Probabilidad de falla (%)</translation></message>
<message><source>Probability of failure: {value}</source><translation>Probabilidad de falla: {value}</translation></message>
<message><source>Project</source><translation>Proyecto</translation></message>
<message><source>Published cases (schematic places)</source><translation>Casos publicados (ubicación esquemática)</translation></message>
<message><source>Q-slope</source><translation>Q-slope</translation></message>
<message><source>Q-slope (Bar &amp; Barton 2017) without QGIS.</source><translation>Q-slope (Bar &amp; Barton 2017) sin QGIS.</translation></message>
<message><source>Q-slope assessment. Fingerprint of the inputs: {fingerprint}</source><translation>Evaluación Q-slope. Huella de los datos de entrada: {fingerprint}</translation></message>
<message><source>Q-slope chart</source><translation>Gráfico Q-slope</translation></message>
<message><source>Q-slope example</source><translation>Ejemplo de Q-slope</translation></message>
<message><source>Q-slope is attached. Fields added: {added}. Faces written: {changed}.</source><translation>Q-slope está vinculado. Campos añadidos: {added}. Taludes actualizados: {changed}.</translation></message>
<message><source>Q-slope is empirical. It is for rock, not soil, rock fill or landslide debris.</source><translation>Q-slope es empírico. Es para roca, no para suelo, enrocado ni derrubios de deslizamiento.</translation></message>
<message><source>Q-slope manual</source><translation>Manual de Q-slope</translation></message>
<message><source>QGIS has lost the definition of the CRS “{crs}”. Set the layer's CRS again, or restart QGIS.</source><translation>QGIS perdió la definición del SRC «{crs}». Vuelva a asignar el SRC de la capa, o reinicie QGIS.</translation></message>
<message><source>QGIS is reading empty values as 0. Restart it.</source><translation>QGIS está leyendo los valores vacíos como 0. Reinícielo.</translation></message>
<message><source>Quasi-stable</source><translation>Cuasi estable</translation></message>
<message><source>Question: {message}</source><translation>Pregunta: {message}</translation></message>
<message><source>R</source><translation>Der.</translation></message>
<message><source>RQD</source><translation>RQD</translation></message>
<message><source>RQD from joint spacings</source><translation>RQD a partir de los espaciados</translation></message>
<message><source>RQD from spacings…</source><translation>RQD por espaciados…</translation></message>
<message><source>RQD is now {rqd}, from the joint spacings.</source><translation>El RQD es ahora {rqd}, según los espaciados.</translation></message>
<message><source>RQD {rqd}, from Jv {count} joints per m³</source><translation>RQD {rqd}, con Jv de {count} discontinuidades por m³</translation></message>
<message><source>Range of Q</source><translation>Rango de Q</translation></message>
<message><source>Range of β</source><translation>Rango de β</translation></message>
<message><source>Ranges: the other end of a number</source><translation>Rangos: el otro extremo de un número</translation></message>
<message><source>Rate that domain. Then update the site or, outside a site, apply the domains again.</source><translation>Valore ese dominio. Después actualice el sitio o, fuera de un sitio, vuelva a aplicar los dominios.</translation></message>
<message><source>Rate those benches.</source><translation>Valore esos bancos.</translation></message>
<message><source>Rated domain</source><translation>Dominio valorado</translation></message>
<message><source>Rated lines or polygons.</source><translation>Líneas o polígonos valorados.</translation></message>
<message><source>Rated polygons or stations, with optional domain, z_min, z_max, dir_from, dir_to and priority.</source><translation>Polígonos o estaciones valorados, con los campos opcionales domain, z_min, z_max, dir_from, dir_to y priority.</translation></message>
<message><source>Rated polygons or stations. Without them, the site has an empty layer to draw them in.</source><translation>Polígonos o estaciones valorados. Sin ellos, el sitio tiene una capa vacía donde dibujarlos.</translation></message>
<message><source>Rated: {rows}.</source><translation>Valorados: {rows}.</translation></message>
<message><source>Rating</source><translation>Parámetro</translation></message>
<message><source>Ratings</source><translation>Valoraciones</translation></message>
<message><source>Ratings and β beside the angles, benches and berms</source><translation>Valoraciones y β junto a ángulos, bancos y bermas</translation></message>
<message><source>Ratings from the domains, with zones and wall stacks</source><translation>Valoraciones de los dominios, con zonas y paquetes de bancos</translation></message>
<message><source>Ratings: pick a class, or type a number</source><translation>Valoraciones: elija una clase o escriba un número</translation></message>
<message><source>Reach of a joint (m)</source><translation>Alcance de una discontinuidad (m)</translation></message>
<message><source>Reach of a station (m)</source><translation>Alcance de una estación (m)</translation></message>
<message><source>Read as</source><translation>Leer como</translation></message>
<message><source>Reading “{layer}”…</source><translation>Leyendo «{layer}»…</translation></message>
<message><source>Reads faces from CSV, TSV, TXT, XLSX, XLS or ODS and assesses them. Places come from WKT, from start and end coordinates, or from one station's. The log says which column became which field, and names every cell that can't be read; its face is invalid. What is in question is refused or leaves faces doubtful, and the message gives the text that answers it. From the Q-slope menu, a preview comes first.</source><translation>Lee taludes de CSV, TSV, TXT, XLSX, XLS u ODS y los evalúa. La ubicación viene de WKT, de coordenadas de inicio y fin, o de las de una estación. El registro dice qué columna pasó a qué campo, y nombra cada celda ilegible; su talud no es válido. Lo que está en cuestión se rechaza o deja taludes dudosos, y el mensaje da el texto que lo responde. Desde el menú Q-slope, antes se muestra una vista previa.</translation></message>
<message><source>Reads planes from a text file or spreadsheet, with or without headers and positions: dip and dip direction, right-hand strike, 045/60, 045 61S, N45E 60SE or poles. Directions are taken as they stand: correct them to the north of your faces first. A row that can't be read is kept without a dip, and named.</source><translation>Lee planos de un archivo de texto u hoja de cálculo, con o sin encabezados y posiciones: buzamiento y dirección de buzamiento, rumbo según la mano derecha, 045/60, 045 61S, N45E 60SE o polos. Las direcciones se toman tal cual: corríjalas antes al norte de sus taludes. Una fila ilegible se conserva sin buzamiento, y se nombra.</translation></message>
<message><source>Reads the lines, arcs, clothoids and station equations of LandXML 1.x. Each alignment becomes a line with its name, whose M values are the chainage in metres or feet, drawn with ticks and labels.</source><translation>Lee las rectas, los arcos, las clotoides y las ecuaciones de empalme de LandXML 1.x. Cada eje pasa a ser una línea con su nombre, cuyos valores M son la progresiva en metros o pies, dibujada con marcas y etiquetas.</translation></message>
<message><source>Reason for the waiver</source><translation>Motivo de la dispensa</translation></message>
<message><source>Recognise columns such as “RQD (%)” or “Slope angle”</source><translation>Reconocer columnas como «RQD (%)» o «Slope angle»</translation></message>
<message><source>Recommended β</source><translation>β recomendado</translation></message>
<message><source>Recompute</source><translation>Recalcular</translation></message>
<message><source>Recompute Q-slope</source><translation>Recalcular Q-slope</translation></message>
<message><source>Recomputing…</source><translation>Recalculando…</translation></message>
<message><source>Record</source><translation>Registro</translation></message>
<message><source>Redrawn faces: {count}.</source><translation>Taludes redibujados: {count}.</translation></message>
<message><source>References</source><translation>Referencias</translation></message>
<message><source>Refuse a sheet whose questions would leave doubts</source><translation>Rechazar una hoja cuyas preguntas dejarían dudas</translation></message>
<message><source>Reinforce</source><translation>Reforzar</translation></message>
<message><source>Reinforced</source><translation>Reforzado</translation></message>
<message><source>Remark</source><translation>Observación</translation></message>
<message><source>Reserve</source><translation>Holgado</translation></message>
<message><source>Residual slope, shedding much material</source><translation>Talud residual, desprende mucho material</translation></message>
<message><source>Residual, shedding much</source><translation>Residual, muchas caídas</translation></message>
<message><source>Resolution</source><translation>Resolución</translation></message>
<message><source>Result</source><translation>Resultado</translation></message>
<message><source>Results for which doubts were waived</source><translation>Resultados para los que se dispensaron dudas</translation></message>
<message><source>Results whose sources have changed</source><translation>Resultados cuyas fuentes han cambiado</translation></message>
<message><source>Review panel</source><translation>Panel de revisión</translation></message>
<message><source>Review the O-factors against the joints.</source><translation>Coteje los factores O con las discontinuidades.</translation></message>
<message><source>Review the ratings, and find out why.</source><translation>Revise las valoraciones y averigüe la causa.</translation></message>
<message><source>Revision</source><translation>Revisión</translation></message>
<message><source>Revision {revision}</source><translation>Revisión {revision}</translation></message>
<message><source>Revision {revision} of {date}</source><translation>Revisión {revision} del {date}</translation></message>
<message><source>Revision {revision} was issued on {date} from other inputs. Give this pack a new revision.</source><translation>La revisión {revision} se emitió el {date} con otros datos. Dé a este informe una revisión nueva.</translation></message>
<message><source>Rewrite them, or tick “The conclusions still hold” under Advanced Parameters.</source><translation>Reescríbalas, o marque «Las conclusiones siguen vigentes» en Parámetros avanzados.</translation></message>
<message><source>Right</source><translation>Aciertos</translation></message>
<message><source>Right side</source><translation>Lado derecho</translation></message>
<message><source>Road (synthetic)</source><translation>Carretera (sintética)</translation></message>
<message><source>Road cuttings (synthetic)</source><translation>Cortes de carretera (sintéticos)</translation></message>
<message><source>Road per sheet (m)</source><translation>Longitud de carretera por lámina (m)</translation></message>
<message><source>Road reserve</source><translation>Derecho de vía</translation></message>
<message><source>Road reserve (synthetic)</source><translation>Derecho de vía (sintético)</translation></message>
<message><source>Rock group</source><translation>Grupo de roca</translation></message>
<message><source>Rock of mixed quality.</source><translation>Roca de calidad heterogénea.</translation></message>
<message><source>Rock quality</source><translation>Calidad</translation></message>
<message><source>Roughness</source><translation>Rugosidad</translation></message>
<message><source>Roughness, B</source><translation>Rugosidad, B</translation></message>
<message><source>Rounding</source><translation>Redondeo</translation></message>
<message><source>Row {number}</source><translation>Fila {number}</translation></message>
<message><source>SRF, overall</source><translation>SRF global</translation></message>
<message><source>SRFa</source><translation>SRFa</translation></message>
<message><source>SRFb</source><translation>SRFb</translation></message>
<message><source>SRFb from UCS needs the height, and at {high} m the margin would be negative.</source><translation>El SRFb a partir de la UCS necesita la altura, y con {high} m el margen sería negativo.</translation></message>
<message><source>SRFb from UCS needs the height. At {trial_height} m the margin is {margin}.</source><translation>El SRFb a partir de la UCS necesita la altura. Con {trial_height} m el margen es de {margin}.</translation></message>
<message><source>SRFb sets no limit to the height at this angle.</source><translation>SRFb no limita la altura con este ángulo.</translation></message>
<message><source>SRFc</source><translation>SRFc</translation></message>
<message><source>SVG files (*.svg);;PNG files (*.png)</source><translation>Archivos SVG (*.svg);;Archivos PNG (*.png)</translation></message>
<message><source>SVG files (*.svg);;PNG files (*.png);;DXF files (*.dxf)</source><translation>Archivos SVG (*.svg);;Archivos PNG (*.png);;Archivos DXF (*.dxf)</translation></message>
<message><source>SVG or PNG.</source><translation>SVG o PNG.</translation></message>
<message><source>SVG, PNG or DXF. In a DXF, x is the distance and y the level, in metres.</source><translation>SVG, PNG o DXF. En un DXF, x es la distancia e y la cota, en metros.</translation></message>
<message><source>SVG, PNG or JPEG.</source><translation>SVG, PNG o JPEG.</translation></message>
<message><source>Sand or crushed rock keeps the walls apart</source><translation>Arena o roca triturada separa las paredes</translation></message>
<message><source>Sandstone</source><translation>Arenisca</translation></message>
<message><source>Sandstone cap</source><translation>Cubierta de arenisca</translation></message>
<message><source>Save a logging sheet template</source><translation>Guardar una plantilla de hoja de registro</translation></message>
<message><source>Save as</source><translation>Guardar como</translation></message>
<message><source>Save edits</source><translation>Guardar cambios</translation></message>
<message><source>Save the layer's edits to keep them, or undo.</source><translation>Guarde las ediciones de la capa para conservarlos, o deshaga.</translation></message>
<message><source>Saved as “{name}”.</source><translation>Guardado como «{name}».</translation></message>
<message><source>Schedule</source><translation>Listado</translation></message>
<message><source>Schedule of faces</source><translation>Listado de taludes</translation></message>
<message><source>Schedule of stretches</source><translation>Listado de tramos</translation></message>
<message><source>Schedule of zones</source><translation>Listado de zonas</translation></message>
<message><source>Schedules</source><translation>Listados</translation></message>
<message><source>Search distance (m)</source><translation>Distancia de búsqueda (m)</translation></message>
<message><source>Second opinions</source><translation>Segundas opiniones</translation></message>
<message><source>Section</source><translation>Sección</translation></message>
<message><source>Sections</source><translation>Secciones</translation></message>
<message><source>See the schedule of faces</source><translation>Vea el listado de taludes</translation></message>
<message><source>See the schedule of stacks</source><translation>Vea el listado de paquetes</translation></message>
<message><source>Segment length (m)</source><translation>Longitud de segmento (m)</translation></message>
<message><source>Seismic coefficient kh</source><translation>Coeficiente sísmico kh</translation></message>
<message><source>Seismic line</source><translation>Recta sísmica</translation></message>
<message><source>Select a layer of Q-slope faces in the Layers panel, or start here.</source><translation>Seleccione una capa de taludes Q-slope en el panel Capas, o empiece aquí.</translation></message>
<message><source>Select a layer of a site in the Layers panel first, or make one with “New site”.</source><translation>Seleccione primero una capa de un sitio en el panel Capas, o cree uno con «Nuevo sitio».</translation></message>
<message><source>Select a line or polygon layer of faces in the Layers panel first.</source><translation>Seleccione primero una capa de taludes, de líneas o polígonos, en el panel Capas.</translation></message>
<message><source>Select one face.</source><translation>Seleccione un solo talud.</translation></message>
<message><source>Select the faces of at most {count} alignments.</source><translation>Seleccione los taludes de {count} ejes como máximo.</translation></message>
<message><source>Select the faces or the site that the package was made from in the Layers panel first.</source><translation>Seleccione primero en el panel Capas los taludes o el sitio del que salió el paquete.</translation></message>
<message><source>Selected faces</source><translation>Taludes seleccionados</translation></message>
<message><source>Selected faces ({count})</source><translation>Taludes seleccionados ({count})</translation></message>
<message><source>Set B counts only for a wedge. A range counts at its midpoint, and its ends give the range of β.</source><translation>La familia B solo cuenta en una cuña. Un rango cuenta por su punto medio, y sus extremos dan el rango de β.</translation></message>
<message><source>Set by the user</source><translation>Definida por el usuario</translation></message>
<message><source>Set “Convention” to say which.</source><translation>Indique cuál en «Convención».</translation></message>
<message><source>Setback of the crest (m)</source><translation>Retroceso de la cresta (m)</translation></message>
<message><source>Settings</source><translation>Ajustes</translation></message>
<message><source>Shape as WKT</source><translation>Geometría como WKT</translation></message>
<message><source>Share</source><translation>%</translation></message>
<message><source>Share over β</source><translation>Parte sobre β</translation></message>
<message><source>Share over β (%)</source><translation>Parte sobre β (%)</translation></message>
<message><source>Shares are of the area of face.</source><translation>Los porcentajes son del área de talud.</translation></message>
<message><source>Shares by length: no area for {count}</source><translation>Porcentajes por longitud: {count} sin área</translation></message>
<message><source>Shares by number: no area for {count}</source><translation>Porcentajes por número: {count} sin área</translation></message>
<message><source>Sheared schist</source><translation>Esquisto cizallado</translation></message>
<message><source>Sheet</source><translation>Hoja</translation></message>
<message><source>Sheet of the joints</source><translation>Hoja de las discontinuidades</translation></message>
<message><source>Sheet “{sheet}”</source><translation>Hoja «{sheet}»</translation></message>
<message><source>Sheet “{sheet}” holds no table with known headers.</source><translation>La hoja «{sheet}» no contiene ninguna tabla con encabezados conocidos.</translation></message>
<message><source>Show</source><translation>Mostrar</translation></message>
<message><source>Show the row or delete it. Then update the site or, outside a site, import the sheet again.</source><translation>Muestre la fila o elimínela. Después actualice el sitio o, fuera de un sitio, vuelva a importar la hoja.</translation></message>
<message><source>Side</source><translation>Lado</translation></message>
<message><source>Signature</source><translation>Firma</translation></message>
<message><source>Signature of the data</source><translation>Firma de los datos</translation></message>
<message><source>Single tools</source><translation>Herramientas sueltas</translation></message>
<message><source>Site</source><translation>Sitio</translation></message>
<message><source>Site flags</source><translation>Alertas del sitio</translation></message>
<message><source>Site line</source><translation>Recta local</translation></message>
<message><source>Site line above the standard one</source><translation>Recta local por encima de la estándar</translation></message>
<message><source>Slightly altered, no clay</source><translation>Algo alterada, sin arcilla</translation></message>
<message><source>Slightly loosened</source><translation>Algo aflojado</translation></message>
<message><source>Slightly loosened by exposure or excavation</source><translation>Algo aflojado por exposición o excavación</translation></message>
<message><source>Slope Stability Rating</source><translation>Slope Stability Rating</translation></message>
<message><source>Slope Stability Rating: {value}</source><translation>Slope Stability Rating: {value}</translation></message>
<message><source>Slope of the site line</source><translation>Pendiente de la recta local</translation></message>
<message><source>Slope of the top (°)</source><translation>Inclinación tras la cresta (°)</translation></message>
<message><source>Slope, high end of its interval</source><translation>Pendiente, extremo superior de su intervalo</translation></message>
<message><source>Slope, low end of its interval</source><translation>Pendiente, extremo inferior de su intervalo</translation></message>
<message><source>Smooth blasting</source><translation>Voladura de recorte</translation></message>
<message><source>Some faces of this zone have doubts or notes.</source><translation>Algunos taludes de esta zona tienen dudas o notas.</translation></message>
<message><source>Some of “{first}” can't be transformed to {crs}, and so has no place. It may lie beyond that CRS, or need a datum grid that can't be downloaded. Check its CRS, or reproject it while online.</source><translation>Parte de «{first}» no se puede transformar a {crs}, y queda sin ubicación. Puede estar fuera de ese SRC, o requerir una cuadrícula de datum que no se puede descargar. Revise su SRC, o reproyéctela con conexión.</translation></message>
<message><source>Some old results are stale from the start: their inputs have changed, or the joints were tested with a default friction angle above 35° or in only one of two dip directions. Faces: {count}.</source><translation>Algunos resultados antiguos están desactualizados desde el principio: sus datos han cambiado, o las discontinuidades se analizaron con un ángulo de fricción por defecto superior a 35° o en solo una de dos direcciones de buzamiento. Taludes: {count}.</translation></message>
<message><source>Some results are stale until the site is updated.</source><translation>Algunos resultados están desactualizados hasta que se actualice el sitio.</translation></message>
<message><source>Some results from it are stale.</source><translation>Algunos de sus resultados están desactualizados.</translation></message>
<message><source>Some values</source><translation>Algunos valores</translation></message>
<message><source>Source</source><translation>Fuente</translation></message>
<message><source>Sources</source><translation>Fuentes</translation></message>
<message><source>Sources and settings</source><translation>Fuentes y ajustes</translation></message>
<message><source>Sources and settings…</source><translation>Fuentes y ajustes…</translation></message>
<message><source>Sources to remove</source><translation>Fuentes que quitar</translation></message>
<message><source>Sources, waivers, the method and its limits</source><translation>Fuentes, dispensas, el método y sus límites</translation></message>
<message><source>Sources…</source><translation>Fuentes…</translation></message>
<message><source>South wall</source><translation>Pared sur</translation></message>
<message><source>Spacing of set {number} (m)</source><translation>Espaciado de la familia {number} (m)</translation></message>
<message><source>Stable</source><translation>Estable</translation></message>
<message><source>Stable, but not passed</source><translation>Estable, no admitido</translation></message>
<message><source>Stack</source><translation>Paquete</translation></message>
<message><source>Stack steeper than β</source><translation>Paquete más empinado que β</translation></message>
<message><source>Stack too steep</source><translation>Paquete demasiado empinado</translation></message>
<message><source>Stack {name}</source><translation>Paquete {name}</translation></message>
<message><source>Stacks: {count}.</source><translation>Paquetes de bancos: {count}.</translation></message>
<message><source>Stale faces: {count}. {cause_and_cure}</source><translation>Taludes desactualizados: {count}. {cause_and_cure}</translation></message>
<message><source>Stale results</source><translation>Resultados desactualizados</translation></message>
<message><source>Stale results. Update the site or, outside a site, run again: {tools}</source><translation>Resultados desactualizados. Actualice el sitio o, fuera de un sitio, ejecute de nuevo: {tools}</translation></message>
<message><source>Stamp of the chainages</source><translation>Sello de las progresivas</translation></message>
<message><source>Stamp of the domains</source><translation>Sello de los dominios</translation></message>
<message><source>Stamp of the joint tests</source><translation>Sello del análisis cinemático</translation></message>
<message><source>Stamp of the layback</source><translation>Sello del retaluzado</translation></message>
<message><source>Stamp of the measuring</source><translation>Sello de la medición</translation></message>
<message><source>Stamp of the zoning</source><translation>Sello de la zonificación</translation></message>
<message><source>Standard line, PoF 1%</source><translation>Recta estándar, PF 1%</translation></message>
<message><source>Start again</source><translation>Empezar de nuevo</translation></message>
<message><source>Start chainage</source><translation>Progresiva inicial</translation></message>
<message><source>Steep</source><translation>Empinado</translation></message>
<message><source>Steeper than β from toe to toe: {names}, in {areas}.</source><translation>Más empinados que β de pie a pie: {names}, en {areas}.</translation></message>
<message><source>Steeper than β from toe to toe: {names}.</source><translation>Más empinados que β de pie a pie: {names}.</translation></message>
<message><source>Steepest</source><translation>Áng. máx.</translation></message>
<message><source>Steepest 8 m</source><translation>Los 8 m más empinados</translation></message>
<message><source>Steepest 8 m {angle}</source><translation>8 m más empinados {angle}</translation></message>
<message><source>Steepest angle (°)</source><translation>Ángulo máximo (°)</translation></message>
<message><source>Steepest angle that the survey allows (°)</source><translation>Ángulo máximo que admite la topografía (°)</translation></message>
<message><source>Steepest inter-ramp angle (°)</source><translation>Ángulo interrampa máximo (°)</translation></message>
<message><source>Steepest part of 8 m or more (°)</source><translation>Parte más empinada de 8 m o más (°)</translation></message>
<message><source>Stereonet</source><translation>Estereograma</translation></message>
<message><source>Stereonet of “{layer}”</source><translation>Estereograma de «{layer}»</translation></message>
<message><source>Stereonets: equal area, lower hemisphere, north up. The arc is the face, the dashed circle is φ, and red crosses are critical.</source><translation>Estereogramas: equiareales, hemisferio inferior, norte arriba. El arco es el talud, el círculo discontinuo es φ y las cruces rojas son críticas.</translation></message>
<message><source>Strength, for an SRFb that is not logged</source><translation>Resistencia, si no se registra SRFb</translation></message>
<message><source>Stress</source><translation>Tensión</translation></message>
<message><source>Stretch</source><translation>Tramo</translation></message>
<message><source>Stretches</source><translation>Tramos</translation></message>
<message><source>Strike (°)</source><translation>Rumbo (°)</translation></message>
<message><source>Strike by the left-hand rule, then dip</source><translation>Rumbo según la mano izquierda, luego buzamiento</translation></message>
<message><source>Strike by the right-hand rule, then dip</source><translation>Rumbo según la mano derecha, luego buzamiento</translation></message>
<message><source>Strike or dip direction (°)</source><translation>Rumbo o dirección de buzamiento (°)</translation></message>
<message><source>Strike/dip</source><translation>Rumbo/buzamiento</translation></message>
<message><source>Strings</source><translation>Líneas de diseño</translation></message>
<message><source>Strings left out because they jump from level to level: {count}.</source><translation>Líneas de diseño omitidas porque saltan de cota en cota: {count}.</translation></message>
<message><source>Strip chart</source><translation>Diagrama lineal</translation></message>
<message><source>Strip chart and schedule</source><translation>Diagrama lineal y listado</translation></message>
<message><source>Struck out, and left out: {rows}.</source><translation>Tachadas, y omitidas: {rows}.</translation></message>
<message><source>Such a face has no verdict, and may be too steep.</source><translation>Un talud así no tiene veredicto, y puede ser demasiado empinado.</translation></message>
<message><source>Such as 12+350. It replaces any M values. A line without them otherwise starts at 0.</source><translation>Por ejemplo 12+350. Sustituye los valores M que haya. Si no se indica, una línea sin ellos empieza en 0.</translation></message>
<message><source>Such as 17+000 to 19+000. Otherwise all the faces. The schedule always has them all.</source><translation>Por ejemplo 17+000 a 19+000. Si no, todos los taludes. El listado siempre los incluye todos.</translation></message>
<message><source>Such as 2030-06-30.</source><translation>Como 2030-06-30.</translation></message>
<message><source>Suggested O-factor, set A</source><translation>Factor O sugerido, familia A</translation></message>
<message><source>Suggested O-factor, set B</source><translation>Factor O sugerido, familia B</translation></message>
<message><source>Supersedes</source><translation>Sustituye a</translation></message>
<message><source>Survey</source><translation>Topografía</translation></message>
<message><source>Survey again</source><translation>Medir de nuevo</translation></message>
<message><source>Surveys and designs</source><translation>Topografía y diseños</translation></message>
<message><source>Switch between the form, and the section with the doubts and the reasons for β</source><translation>Alternar entre el formulario y la sección con las dudas y las razones de β</translation></message>
<message><source>Synthetic data</source><translation>Datos sintéticos</translation></message>
<message><source>Synthetic pit</source><translation>Tajo sintético</translation></message>
<message><source>Synthetic road</source><translation>Carretera sintética</translation></message>
<message><source>Table {number}</source><translation>Tabla {number}</translation></message>
<message><source>Tables</source><translation>Tablas</translation></message>
<message><source>Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;All files (*.*)</source><translation>Tablas (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;Todos los archivos (*.*)</translation></message>
<message><source>Tabloid</source><translation>Tabloide</translation></message>
<message><source>Take the survey's value</source><translation>Tomar el valor de la topografía</translation></message>
<message><source>Takes the faces with an observed outcome. It writes a page that tells how many each published line gets right, and which failed faces it passed. Where the data allow, it fits a site line with intervals; otherwise it says why not, and the line's outputs are empty. No β changes until you choose “Adopt a site line”.</source><translation>Toma los taludes con comportamiento observado. Escribe una página que dice en cuántos acierta cada recta publicada y qué taludes fallados admitió. Si los datos lo permiten, ajusta una recta local con intervalos; si no, explica por qué, y las salidas de la recta quedan vacías. Ningún β cambia hasta que elija «Adoptar una recta local».</translation></message>
<message><source>Template</source><translation>Plantilla</translation></message>
<message><source>Test the joints (kinematics)</source><translation>Analizar las discontinuidades (cinemática)</translation></message>
<message><source>That counts the faces that the filter hides.</source><translation>Eso incluye los taludes que oculta el filtro.</translation></message>
<message><source>That leaves a berm of {berm} m, under the catch width of {catch} m.</source><translation>Queda una berma de {berm} m, menor que el ancho de captura de {catch} m.</translation></message>
<message><source>That leaves a berm of {berm} m.</source><translation>Queda una berma de {berm} m.</translation></message>
<message><source>That takes a whole berm, so the benches above must move back too.</source><translation>Se pierde una berma entera, así que los bancos superiores también deben retroceder.</translation></message>
<message><source>The CRS of “{name}” is not one that QGIS knows, and is left out.</source><translation>QGIS no conoce el SRC de «{name}», y se omite.</translation></message>
<message><source>The CRS of “{name}” sets another unit of the plan. Leave that parameter, or mend the CRS.</source><translation>El SRC de «{name}» fija otra unidad en planta. No indique ese parámetro, o corrija el SRC.</translation></message>
<message><source>The CRS of “{name}”: {crs}</source><translation>El SRC de «{name}»: {crs}</translation></message>
<message><source>The CRS {crs}</source><translation>El SRC {crs}</translation></message>
<message><source>The DEM has no data on part or all of the face.</source><translation>El MDE no tiene datos en parte del talud o en todo él.</translation></message>
<message><source>The DEM's cells are {size} m. Benches may merge, or be missed.</source><translation>Las celdas del MDE son de {size} m. Los bancos pueden fundirse o pasar inadvertidos.</translation></message>
<message><source>The O-factors that the joints suggest give a margin of {margin}.</source><translation>Los factores O que sugieren las discontinuidades dan un margen de {margin}.</translation></message>
<message><source>The O-factors that the joints suggest give a negative margin.</source><translation>Los factores O que sugieren las discontinuidades dan un margen negativo.</translation></message>
<message><source>The PDF.</source><translation>El PDF.</translation></message>
<message><source>The RQD in {column} is never above 1. Is it a fraction?</source><translation>El RQD de {column} nunca pasa de 1. ¿Es una fracción?</translation></message>
<message><source>The alignment</source><translation>El eje</translation></message>
<message><source>The alignment has no CRS that QGIS knows.</source><translation>El eje no tiene un SRC que QGIS conozca.</translation></message>
<message><source>The alignment layer has no field “{field}”.</source><translation>La capa del eje no tiene el campo «{field}».</translation></message>
<message><source>The alignment layer has no lines.</source><translation>La capa del eje no tiene líneas.</translation></message>
<message><source>The alignment or a setting has changed, so the survey is needed. Give “{name}” again.</source><translation>El eje o un ajuste ha cambiado, por lo que hace falta la topografía. Indique «{name}» de nuevo.</translation></message>
<message><source>The alignment “{name}”</source><translation>El eje «{name}»</translation></message>
<message><source>The alignment “{name}” has lost its M values. Import it again, into a GeoPackage.</source><translation>El eje «{name}» perdió sus valores M. Impórtelo de nuevo, a un GeoPackage.</translation></message>
<message><source>The angle is not known. It may also be measured on site.</source><translation>No se conoce el ángulo. También puede medirse en el terreno.</translation></message>
<message><source>The angle is within β, with no open doubt, on {amount}.</source><translation>El ángulo está dentro de β, sin dudas abiertas, en {amount}.</translation></message>
<message><source>The angle is {new}.</source><translation>El ángulo es {new}.</translation></message>
<message><source>The angle lies within the range of β: the verdict depends on the range.</source><translation>El ángulo cae dentro del rango de β: el veredicto depende del rango.</translation></message>
<message><source>The angle varies along the face by more than {varies}°: consider splitting it.</source><translation>El ángulo varía más de {varies}° a lo largo del talud: considere dividirlo.</translation></message>
<message><source>The angle went from {old} to {new}.</source><translation>El ángulo pasó de {old} a {new}.</translation></message>
<message><source>The angles in {column} count up by one. Are they the faces' numbers?</source><translation>Los ángulos de {column} aumentan de uno en uno. ¿Son los números de los taludes?</translation></message>
<message><source>The angles in {column} equal β. Are they the sheet's own result?</source><translation>Los ángulos de {column} son iguales a β. ¿Son el resultado de la propia hoja?</translation></message>
<message><source>The approval pack prints it</source><translation>Se imprime en el informe para aprobación</translation></message>
<message><source>The area lies off the DEM. Check the CRS of both.</source><translation>El área queda fuera del MDE. Revise el SRC de ambos.</translation></message>
<message><source>The bench is within β, but its stack is too steep.</source><translation>El banco no supera β, pero su paquete es demasiado empinado.</translation></message>
<message><source>The benches differ by more than {mixed}° in β. The method may not apply to a wall of mixed quality.</source><translation>Los bancos difieren en más de {mixed}° de β. El método puede no ser aplicable a una pared de calidad heterogénea.</translation></message>
<message><source>The benches or their wall have changed since the walls were zoned.</source><translation>Los bancos o su pared han cambiado desde que se zonificaron las paredes.</translation></message>
<message><source>The benches were not assessed as walls. {cause}</source><translation>Los bancos no se evaluaron como paredes. {cause}</translation></message>
<message><source>The berm is narrower than the catch width, {formula}, at {count} of {total} benches measured. That changes no verdict.</source><translation>La berma no alcanza el ancho de captura, {formula}, en {count} de {total} bancos medidos. Eso no cambia ningún veredicto.</translation></message>
<message><source>The cells of “{name}” would be under a millimetre. If they are degrees, set its CRS.</source><translation>Las celdas de «{name}» medirían menos de un milímetro. Si son grados, asígnele su SRC.</translation></message>
<message><source>The centre lines. Touching pieces of one name are merged. M values are the chainage.</source><translation>Las líneas centrales. Los tramos del mismo nombre que se tocan se unen. Los valores M son la progresiva.</translation></message>
<message><source>The cloud has too few points on the face to show how steep it is.</source><translation>La nube tiene muy pocos puntos en el talud para mostrar su inclinación.</translation></message>
<message><source>The column “{column}” is in {first} by its header and in {second} by the row of units.</source><translation>La columna «{column}» está en {first} según su encabezado y en {second} según la fila de unidades.</translation></message>
<message><source>The column “{column}” is not read. Rename it if it is {name}.</source><translation>La columna «{column}» no se lee. Cámbiele el nombre si es {name}.</translation></message>
<message><source>The column “{column}” looks like {name} but is not read. Turn on “Recognise columns” if it is.</source><translation>La columna «{column}» parece {name}, pero no se lee. Si lo es, active «Reconocer columnas».</translation></message>
<message><source>The column “{column}” may be a joint's, and is not read. If it is the face's, say “{column}=angle”.</source><translation>La columna «{column}» puede ser de una discontinuidad y no se lee. Si es del talud, indique «{column}=angle».</translation></message>
<message><source>The column “{column}” may be a limit of the domains, but is not read. Name it as one of {names}.</source><translation>La columna «{column}» puede ser un límite de los dominios, pero no se lee. Dele uno de estos nombres: {names}.</translation></message>
<message><source>The column “{column}” may hold an input that lowers β, such as {fields}, but its header does not say so. Rename it, or match it yourself: “{column}=FIELD” names its field, and “{column}=” only carries it along.</source><translation>La columna «{column}» puede contener un dato que reduce β, como {fields}, pero su encabezado no lo dice. Cámbiele el nombre o asígnela usted: «{column}=CAMPO» indica su campo, y «{column}=» solo la conserva.</translation></message>
<message><source>The column “{column}” may hold an input that lowers β, such as {fields}.</source><translation>La columna «{column}» puede contener un dato que reduce β, como {fields}.</translation></message>
<message><source>The column “{column}” mixes {kinds}, and a layer holds one kind. Split the table.</source><translation>La columna «{column}» mezcla {kinds}, y una capa admite un solo tipo. Divida la tabla.</translation></message>
<message><source>The column “{column}” of “{layer}” looks like an input but is not read. Attach Q-slope to match it.</source><translation>La columna «{column}» de «{layer}» parece un dato de entrada, pero no se lee. Use Vincular Q-slope para asignarla.</translation></message>
<message><source>The column “{column}” tells of faces that are not stable, but the verdict does not read it. Match it: “{column}=observed”.</source><translation>La columna «{column}» indica taludes que no son estables, pero el veredicto no la lee. Asígnela: «{column}=observed».</translation></message>
<message><source>The columns “{first}” and “{second}” both look like the same coordinate. Rename one.</source><translation>Las columnas «{first}» y «{second}» parecen la misma coordenada. Cambie el nombre de una.</translation></message>
<message><source>The columns “{first}” and “{second}” both look like {name}.</source><translation>Las columnas «{first}» y «{second}» parecen ambas {name}.</translation></message>
<message><source>The columns “{first}” and “{second}” both look like {name}. Rename one, or say which is meant.</source><translation>Tanto la columna «{first}» como «{second}» parecen {name}. Cambie el nombre de una, o indique cuál vale.</translation></message>
<message><source>The columns “{first}” and “{second}” both mean {name}.</source><translation>Las columnas «{first}» y «{second}» significan ambas {name}.</translation></message>
<message><source>The columns “{first}” and “{second}” both mean {name}. Rename or delete one.</source><translation>Tanto la columna «{first}» como «{second}» significan {name}. Cambie el nombre de una o elimínela.</translation></message>
<message><source>The command needs GDAL 3.8.3 or later, and pyogrio has {version}. Install pyogrio with pip.</source><translation>El comando necesita GDAL 3.8.3 o posterior, y pyogrio tiene {version}. Instale pyogrio con pip.</translation></message>
<message><source>The conclusions still hold</source><translation>Las conclusiones siguen vigentes</translation></message>
<message><source>The conclusions were written for other results, and are marked so.</source><translation>Las conclusiones se escribieron para otros resultados, y así se indica.</translation></message>
<message><source>The copy with fresh results.</source><translation>La copia con resultados recién calculados.</translation></message>
<message><source>The copy with results.</source><translation>La copia con resultados.</translation></message>
<message><source>The copy.</source><translation>La copia.</translation></message>
<message><source>The date of the next review, {date}, has passed.</source><translation>La fecha de la próxima revisión, {date}, ya ha pasado.</translation></message>
<message><source>The dates in {column} do not say whether the day or the month is first, and are left empty: {rows}.</source><translation>Las fechas de {column} no dicen si va primero el día o el mes, y se dejan vacías: {rows}.</translation></message>
<message><source>The design basis is the method's standard line ({formula}), which is not lenient.</source><translation>Las bases de diseño son las de la recta estándar del método ({formula}), y no son permisivas.</translation></message>
<message><source>The design basis is {lines}.</source><translation>Las bases de diseño son {lines}.</translation></message>
<message><source>The design table lacks its berms or its stretches. {cause}</source><translation>A la tabla de diseño le faltan las bermas o los tramos. {cause}</translation></message>
<message><source>The domain that a face had already is kept as “Domain as logged on the face”.</source><translation>El dominio que ya tenía un talud se conserva como «Dominio registrado en el talud».</translation></message>
<message><source>The domain “{name}” is unrated or invalid.</source><translation>El dominio «{name}» está sin valorar o no es válido.</translation></message>
<message><source>The domains, joints or alignment have changed both in their source and in the site's copy.</source><translation>Los dominios, las discontinuidades o el eje han cambiado tanto en su fuente como en la copia del sitio.</translation></message>
<message><source>The doubt is open again.</source><translation>La duda vuelve a estar abierta.</translation></message>
<message><source>The doubt is waived.</source><translation>La duda queda dispensada.</translation></message>
<message><source>The drawing is in degrees. Reproject the layer first to get metres.</source><translation>El dibujo está en grados. Reproyecte primero la capa para obtener metros.</translation></message>
<message><source>The engineer's conclusions</source><translation>Conclusiones del ingeniero</translation></message>
<message><source>The example has typed angles only. {cause}</source><translation>El ejemplo solo tiene ángulos escritos, no medidos. {cause}</translation></message>
<message><source>The example is in {folder}.</source><translation>El ejemplo está en {folder}.</translation></message>
<message><source>The face as a whole is no steeper than β in the DEM: its crest stays.</source><translation>En conjunto, el talud no supera β en el MDE: su cresta no se mueve.</translation></message>
<message><source>The face has several benches: the angle is the steepest one's, the height that of all.</source><translation>El talud tiene varios bancos: el ángulo es el del más empinado, y la altura la de todos.</translation></message>
<message><source>The face has the O-factor that the joints suggest.</source><translation>El talud tiene el factor O que sugieren las discontinuidades.</translation></message>
<message><source>The face is about as near to another alignment, or another part of this one.</source><translation>El talud está casi igual de cerca de otro eje, o de otra parte de este.</translation></message>
<message><source>The face is higher than {high} m: a rigorous analysis is advised.</source><translation>El talud supera los {high} m de altura: se aconseja un análisis riguroso.</translation></message>
<message><source>The face is in parts that lie far apart, and its chainages span the gap. Split it.</source><translation>El talud tiene partes muy alejadas entre sí, y sus progresivas abarcan el hueco. Divídalo.</translation></message>
<message><source>The face is less than three cells wide, and may be steeper than the DEM can show.</source><translation>El talud tiene menos de tres celdas de ancho, y puede ser más empinado de lo que el MDE alcanza a mostrar.</translation></message>
<message><source>The face is new.</source><translation>El talud es nuevo.</translation></message>
<message><source>The face is no longer there.</source><translation>El talud ya no existe.</translation></message>
<message><source>The face is not drawn at its own chainage and side, so map and strip chart disagree.</source><translation>El talud no está dibujado en su propia progresiva y lado, así que el mapa y el diagrama lineal no coinciden.</translation></message>
<message><source>The face is recorded as failed, quasi-stable or otherwise not plainly stable.</source><translation>El talud figura como fallado, cuasi estable o no claramente estable.</translation></message>
<message><source>The face is recorded as “{outcome}”, though its margin is not negative.</source><translation>El talud figura como «{outcome}», aunque su margen no es negativo.</translation></message>
<message><source>The face is too narrow for the survey to give its angle.</source><translation>El talud es demasiado estrecho para que la topografía dé su ángulo.</translation></message>
<message><source>The face lies in no domain, and inherits nothing.</source><translation>El talud no está en ningún dominio y no hereda nada.</translation></message>
<message><source>The face lies on the alignment or across it, so it has no side.</source><translation>El talud está sobre el eje o lo cruza, así que no tiene lado.</translation></message>
<message><source>The face may be steeper or higher than the survey shows.</source><translation>El talud puede ser más empinado o más alto de lo que muestra la topografía.</translation></message>
<message><source>The face or its survey has changed since it was laid back.</source><translation>El talud o su topografía han cambiado desde que se retaluzó.</translation></message>
<message><source>The face or its survey has changed since it was measured.</source><translation>El talud o su topografía han cambiado desde que se midió.</translation></message>
<message><source>The face or the domains have changed since they were applied.</source><translation>El talud o los dominios han cambiado desde que se aplicaron.</translation></message>
<message><source>The face or the joints have changed since they were tested.</source><translation>El talud o las discontinuidades han cambiado desde que se analizaron.</translation></message>
<message><source>The face overhangs, and is taken as 90°. Q-slope does not cover overhangs.</source><translation>El talud está en voladizo, y se toma como 90°. Q-slope no abarca los voladizos.</translation></message>
<message><source>The face overlaps another on the same side.</source><translation>El talud se superpone a otro del mismo lado.</translation></message>
<message><source>The face runs a little past the end of the alignment, and is drawn up to there.</source><translation>El talud sobrepasa un poco el extremo del eje, y se dibuja hasta allí.</translation></message>
<message><source>The face spans a station equation: its length is not the difference of its chainages.</source><translation>El talud abarca una ecuación de empalme: su longitud no es la diferencia de sus progresivas.</translation></message>
<message><source>The face spans several domains, by level or direction. It takes the one with the lowest β.</source><translation>El talud abarca varios dominios, por cota o por dirección. Toma el de menor β.</translation></message>
<message><source>The face that was measured is more than {far} m from the line. Check that it is the one meant.</source><translation>El talud medido está a más de {far} m de la línea. Compruebe que es el que corresponde.</translation></message>
<message><source>The face turns too far to have one dip direction.</source><translation>El talud gira demasiado para tener una sola dirección de buzamiento.</translation></message>
<message><source>The face would then be doubtful.</source><translation>El talud sería entonces dudoso.</translation></message>
<message><source>The face, its chainages or the alignment have changed since it was placed.</source><translation>El talud, sus progresivas o el eje han cambiado desde que se ubicó.</translation></message>
<message><source>The faces are {stable} stable and {unwanted} unwanted. A fit needs {fewest} of each outcome.</source><translation>Taludes estables: {stable}; no deseados: {unwanted}. Un ajuste necesita {fewest} de cada tipo.</translation></message>
<message><source>The faces from above</source><translation>Los taludes en planta</translation></message>
<message><source>The faces from the front</source><translation>Los taludes de frente</translation></message>
<message><source>The faces have no CRS.</source><translation>Los taludes no tienen SRC.</translation></message>
<message><source>The faces have no places, which a shapefile needs. Write a .csv or .gpkg.</source><translation>Los taludes no tienen ubicación, y un shapefile la necesita. Escriba un .csv o un .gpkg.</translation></message>
<message><source>The faces need a geometry, and the domains must be polygons or points.</source><translation>Los taludes necesitan geometría, y los dominios deben ser polígonos o puntos.</translation></message>
<message><source>The faces that the filter hides were not checked. Leave edit mode to include them.</source><translation>No se comprobaron los taludes que el filtro oculta. Salga del modo de edición para incluirlos.</translation></message>
<message><source>The faces to take along. The layer is not changed.</source><translation>Los taludes que llevará. La capa no se modifica.</translation></message>
<message><source>The faces with results.</source><translation>Los taludes con resultados.</translation></message>
<message><source>The factor of safety is for a dry plane, because no water table is given.</source><translation>El factor de seguridad es para un plano seco, porque no se indica el nivel freático.</translation></message>
<message><source>The field “{field}” of “{layer}” is of type {type}, but must be {wanted}. Nothing was changed. Rename the field, or use “Assess faces”, which writes a converted copy.</source><translation>El campo «{field}» de «{layer}» es de tipo {type}, pero debe ser {wanted}. No se cambió nada. Cambie el nombre del campo o use «Evaluar taludes», que escribe una copia convertida.</translation></message>
<message><source>The field “{field}” would round {value}. Use “Assess faces”, which writes a converted copy.</source><translation>El campo «{field}» redondearía {value}. Use «Evaluar taludes», que escribe una copia convertida.</translation></message>
<message><source>The field's</source><translation>El de campo</translation></message>
<message><source>The field's for all</source><translation>El de campo en todos</translation></message>
<message><source>The field's holds</source><translation>Rige el de campo</translation></message>
<message><source>The figures are stale on {amount}: what they rest on has changed since they were worked out.</source><translation>Las cifras están desactualizadas en {amount}: sus datos de partida cambiaron después del cálculo.</translation></message>
<message><source>The file and its CRS differ in unit, so the coordinates were converted. Check where the line lies.</source><translation>El archivo y su SRC difieren en la unidad, así que se convirtieron las coordenadas. Compruebe dónde queda la línea.</translation></message>
<message><source>The file has no headers, and several columns of numbers. The first two are taken for the plane.</source><translation>El archivo no tiene encabezados, y tiene varias columnas de números. Las dos primeras se toman como el plano.</translation></message>
<message><source>The file has no headers. Its first columns were taken as easting and northing.</source><translation>El archivo no tiene encabezados. Sus primeras columnas se tomaron como coordenadas este y norte.</translation></message>
<message><source>The file names {crs}, which was overruled.</source><translation>El archivo indica {crs}, que se sustituyó por el elegido.</translation></message>
<message><source>The fingerprint covers each face's name, place, outcome, waivers and every input of its results. “Check a fingerprint” tells whether a layer still has these inputs.</source><translation>La huella abarca el nombre, la ubicación, el comportamiento observado y las dispensas de cada talud, y todos los datos de los que dependen sus resultados. «Comprobar una huella» dice si una capa conserva estos datos.</translation></message>
<message><source>The fit has a slope of {slope} and a base of {base}°, which is no usable line.</source><translation>El ajuste tiene una pendiente de {slope} y una base de {base}°, lo que no es una recta utilizable.</translation></message>
<message><source>The folder that has come back from the field</source><translation>La carpeta que ha vuelto de campo</translation></message>
<message><source>The folder “{name}” has both clouds and meshes. Give one kind.</source><translation>La carpeta «{name}» tiene nubes y mallas. Indique un solo tipo.</translation></message>
<message><source>The folder “{name}” has no tiles of a point cloud or a mesh. Join a DEM's tiles in a VRT.</source><translation>La carpeta «{name}» no tiene teselas de una nube de puntos ni de una malla. Una las teselas de un MDE en un VRT.</translation></message>
<message><source>The greatest height at this angle is {height} m, by SRFb.</source><translation>La altura máxima con este ángulo es de {height} m, según SRFb.</translation></message>
<message><source>The ground beside β, where it governs</source><translation>El terreno junto a β, donde es determinante</translation></message>
<message><source>The ground falls again right behind the crest. This may be trees, a wall or a bund.</source><translation>El terreno vuelve a bajar justo detrás de la cresta. Pueden ser árboles, un muro o un pretil.</translation></message>
<message><source>The ground to remove where a face is too steep</source><translation>El terreno por excavar donde un talud es demasiado empinado</translation></message>
<message><source>The hidden sheet “{sheet}” was left out.</source><translation>Se omitió la hoja oculta «{sheet}».</translation></message>
<message><source>The inputs that they lack are added, to be filled in.</source><translation>Se añaden los campos de entrada que les faltan, para completarlos.</translation></message>
<message><source>The inter-ramp angle is atan(H / (H cot β + berm)), with the lowest β. It is geometry alone: a stack must also be within the β for its own height.</source><translation>El ángulo interrampa es atan(H / (H cot β + berma)), con el β más bajo. Es solo geometría: un paquete debe estar además dentro del β de su propia altura.</translation></message>
<message><source>The joints have no positions, so each counts for every face, or every face of its domain.</source><translation>Las discontinuidades no tienen posición, así que cada una cuenta para todos los taludes, o todos los de su dominio.</translation></message>
<message><source>The joints were tested at the measured angle, which is steeper than the typed one.</source><translation>Las discontinuidades se probaron con el ángulo medido, que es mayor que el escrito.</translation></message>
<message><source>The laid-back face does not meet the ground within the limit, to which it is drawn.</source><translation>El talud retaluzado no alcanza el terreno dentro del límite, hasta el cual se dibuja.</translation></message>
<message><source>The laid-back face runs off the DEM or into a gap in it.</source><translation>El talud retaluzado se sale del MDE o entra en un hueco de este.</translation></message>
<message><source>The laid-back slope is higher than {high} m: a rigorous analysis is advised.</source><translation>El talud retaluzado supera los {high} m de altura: se aconseja un análisis riguroso.</translation></message>
<message><source>The last entries could not be kept, because the face can no longer be changed:</source><translation>No se pudieron conservar los últimos datos, porque el talud ya no se puede modificar:</translation></message>
<message><source>The last update had to do without “{name}”.</source><translation>La última actualización tuvo que prescindir de «{name}».</translation></message>
<message><source>The layback goes on beyond this section.</source><translation>El retaluzado continúa más allá de esta sección.</translation></message>
<message><source>The layer also gets the Q-slope form and map style. Its attribute table will show the main results and your own columns.</source><translation>La capa recibe también el formulario y el estilo de Q-slope. Su tabla de atributos mostrará los resultados principales y sus propias columnas.</translation></message>
<message><source>The layer has no folder for its photos. Save the project first.</source><translation>La capa no tiene carpeta para sus fotos. Guarde primero el proyecto.</translation></message>
<message><source>The layer has the inputs of that pack.</source><translation>La capa tiene los datos de entrada de ese informe.</translation></message>
<message><source>The layer is not changed.</source><translation>La capa no se modifica.</translation></message>
<message><source>The layer is upgraded. Fields added: {added}. Faces that are now doubtful: {doubtful}.</source><translation>La capa está actualizada. Campos añadidos: {added}. Taludes que pasan a ser dudosos: {doubtful}.</translation></message>
<message><source>The layer stores stale results for some faces: {count}. Those shown here are fresh.</source><translation>La capa guarda resultados desactualizados de algunos taludes: {count}. Los que se muestran aquí están al día.</translation></message>
<message><source>The layer to change in place: one line or polygon for each face.</source><translation>La capa que se modifica directamente: una línea o un polígono por talud.</translation></message>
<message><source>The layer was not read to its end.</source><translation>La capa no se leyó hasta el final.</translation></message>
<message><source>The layer, or the faces of the site, to change in place. A layer in edit mode is not saved.</source><translation>La capa, o los taludes del sitio, que se modifican directamente. Una capa en modo de edición no se guarda.</translation></message>
<message><source>The layers of “{name}” differ in their CRS. Choose one.</source><translation>Las capas de «{name}» difieren en su SRC. Elija una.</translation></message>
<message><source>The left end of the section.</source><translation>El extremo izquierdo de la sección.</translation></message>
<message><source>The levels of “{name}” are taken in {level}.</source><translation>Las cotas de «{name}» se toman en {level}.</translation></message>
<message><source>The line at Q = 1</source><translation>La recta en Q = 1</translation></message>
<message><source>The line crosses a face obliquely. The figures are true, and the drawing is flatter.</source><translation>La línea cruza un talud en oblicuo. Las cifras son las verdaderas, y el dibujo es más tendido.</translation></message>
<message><source>The line crosses no face.</source><translation>La línea no cruza ningún talud.</translation></message>
<message><source>The line is near two faces. Check which was measured, or draw it closer.</source><translation>La línea está cerca de dos taludes. Compruebe cuál se midió, o dibújela más cerca.</translation></message>
<message><source>The line must have a length, of at most {most} m.</source><translation>La línea debe tener longitud, de {most} m como máximo.</translation></message>
<message><source>The log lacks {ratings}.</source><translation>El registro no indica {ratings}.</translation></message>
<message><source>The log names each conflict. Where the worse holds, a site also shows the face as doubtful.</source><translation>El registro nombra cada conflicto. Donde rige el peor, un sitio muestra además el talud como dudoso.</translation></message>
<message><source>The logged O-factor is more favourable than the joints suggest.</source><translation>El factor O registrado es más favorable de lo que sugieren las discontinuidades.</translation></message>
<message><source>The logged faces have no lines or polygons. Give an alignment to draw them along.</source><translation>Los taludes registrados no tienen líneas ni polígonos. Indique un eje a lo largo del cual dibujarlos.</translation></message>
<message><source>The logging sheet's own Q-slope or β is lower, and gives a margin of {margin}.</source><translation>El Q-slope o el β de la propia hoja de registro es menor, y da un margen de {margin}.</translation></message>
<message><source>The logging sheet's own Q-slope or β is lower, and gives a negative margin.</source><translation>El Q-slope o el β de la propia hoja de registro es menor, y da un margen negativo.</translation></message>
<message><source>The logo “{path}” was not found, or is no picture.</source><translation>El logotipo «{path}» no se encontró, o no es una imagen.</translation></message>
<message><source>The map can't show that, as the file can't be written now.</source><translation>El mapa no puede mostrarlo, pues ahora no se puede escribir el archivo.</translation></message>
<message><source>The margin is 0° or more, but doubtful, on {amount}.</source><translation>El margen es de 0° o más, pero dudoso, en {amount}.</translation></message>
<message><source>The margin is not negative, but the factor of safety against planar sliding is below 1.1.</source><translation>El margen no es negativo, pero el factor de seguridad frente al deslizamiento plano es menor que 1.1.</translation></message>
<message><source>The margin is β minus the excavated angle. Both are rounded to 0.1°. Logarithms are to base 10.</source><translation>El margen es β menos el ángulo excavado. Ambos se redondean a 0.1°. Los logaritmos son de base 10.</translation></message>
<message><source>The margin would be {margin}, but in doubt.</source><translation>El margen sería de {margin}, pero dudoso.</translation></message>
<message><source>The margin would be {margin}.</source><translation>El margen sería de {margin}.</translation></message>
<message><source>The measured angle or height gives a negative margin.</source><translation>El ángulo o la altura medidos dan un margen negativo.</translation></message>
<message><source>The method beside what was seen on site</source><translation>El método frente a lo observado en campo</translation></message>
<message><source>The names of their parameters, such as “JOINTS, DOMAINS”. What came from them goes, unless edited.</source><translation>Los nombres de sus parámetros, como «JOINTS, DOMAINS». Lo que vino de ellas se quita, salvo que se haya editado.</translation></message>
<message><source>The nearest cutting is more than {far_toe} m from the centre line, and may not be the one logged.</source><translation>El corte más cercano está a más de {far_toe} m del eje, y puede no ser el registrado.</translation></message>
<message><source>The nearest one rates a face.</source><translation>La más cercana valora el talud.</translation></message>
<message><source>The new crest is outside the boundary for {length} m.</source><translation>La nueva cresta queda fuera del límite en {length} m.</translation></message>
<message><source>The new crest leaves the boundary.</source><translation>La nueva cresta sobrepasa el lindero.</translation></message>
<message><source>The new face is higher, which lowers β: it was laid back further.</source><translation>El nuevo talud es más alto, lo que reduce β: se tendió aún más.</translation></message>
<message><source>The new faces have another CRS or kind of shape than the site's. Make a new site.</source><translation>Los nuevos taludes tienen otro SRC u otro tipo de geometría que los del sitio. Cree un sitio nuevo.</translation></message>
<message><source>The office's</source><translation>El de la oficina</translation></message>
<message><source>The office's for all</source><translation>El de la oficina en todos</translation></message>
<message><source>The office's holds</source><translation>Rige el de la oficina</translation></message>
<message><source>The offset is too large for the bend: the line is drawn with a loop.</source><translation>La distancia al eje es excesiva para la curva: la línea se dibuja con un bucle.</translation></message>
<message><source>The old look is kept as the style “{name}”. Like any older style, it does not show doubtful faces.</source><translation>El aspecto anterior se conserva como el estilo «{name}». Como todo estilo anterior, no muestra los taludes dudosos.</translation></message>
<message><source>The old style could not be stored with “{layer}” ({cause}). Save the project to keep its look.</source><translation>El estilo anterior no se pudo guardar con «{layer}» ({cause}). Guarde el proyecto para conservar su aspecto.</translation></message>
<message><source>The one alignment to read. Otherwise all are read.</source><translation>El único eje que leer. Si no, se leen todos.</translation></message>
<message><source>The one sheet to read. Otherwise every visible sheet with faces is read.</source><translation>La única hoja que leer. Si no, se leen todas las hojas visibles con taludes.</translation></message>
<message><source>The one sheet to read. Otherwise every visible sheet with planes is read.</source><translation>La única hoja que leer. Si no, se leen todas las hojas visibles con planos.</translation></message>
<message><source>The outcomes do not show that steeper faces fail more often.</source><translation>Lo observado no muestra que los taludes más empinados fallen más a menudo.</translation></message>
<message><source>The output is also an input. Choose another name.</source><translation>La salida es también una entrada. Elija otro nombre.</translation></message>
<message><source>The output “{path}” is also an input. Choose another name.</source><translation>La salida «{path}» es también una entrada. Elija otro nombre.</translation></message>
<message><source>The pack is whole, but this version of QGIS can't give it bookmarks.</source><translation>El informe está completo, pero esta versión de QGIS no puede ponerle marcadores.</translation></message>
<message><source>The pack is written, but the site could not record it. {cause}</source><translation>El informe está escrito, pero el sitio no pudo registrarlo. {cause}</translation></message>
<message><source>The pack “{file}” of {date} is current.</source><translation>El informe «{file}» del {date} está al día.</translation></message>
<message><source>The package has no hillshade, as “{name}” can't be read.</source><translation>El paquete no tiene sombreado, porque no se puede leer «{name}».</translation></message>
<message><source>The package was made from “{layer}” in another place. Check that this is the same layer.</source><translation>El paquete salió de «{layer}» en otra ubicación. Compruebe que es la misma capa.</translation></message>
<message><source>The package was made from “{layer}”.</source><translation>El paquete salió de «{layer}».</translation></message>
<message><source>The page has no chart. {cause}</source><translation>La página no tiene gráfico. {cause}</translation></message>
<message><source>The panel has warnings.</source><translation>El panel tiene advertencias.</translation></message>
<message><source>The photo “{path}” was not found, or is no picture.</source><translation>La foto «{path}» no se encontró, o no es una imagen.</translation></message>
<message><source>The photo “{path}” was not found, or is no picture. Its path is kept as it was.</source><translation>La foto «{path}» no se encontró, o no es una imagen. Su ruta se deja como estaba.</translation></message>
<message><source>The places are taken to be in {crs}.</source><translation>Se supone que las ubicaciones están en {crs}.</translation></message>
<message><source>The places come from {columns}.</source><translation>Las ubicaciones provienen de {columns}.</translation></message>
<message><source>The places have no CRS.</source><translation>Las ubicaciones no tienen SRC.</translation></message>
<message><source>The plan of “{name}” is in {unit}, but its levels may not be. Set “Unit of the levels”.</source><translation>La planta de «{name}» está en {unit}, pero sus cotas quizá no. Indique la «Unidad de las cotas».</translation></message>
<message><source>The plane has no factor of safety, and may slide: friction alone does not hold it, or an input is impossible.</source><translation>El plano no tiene factor de seguridad y puede deslizar: la fricción sola no lo sostiene, o un dato es imposible.</translation></message>
<message><source>The points of “{name}” are about {spacing} m apart. Faces may be missed, or get no angle.</source><translation>Los puntos de «{name}» distan unos {spacing} m entre sí. Pueden faltar taludes, o quedar sin ángulo.</translation></message>
<message><source>The ratings, and the equations with their numbers</source><translation>Las valoraciones, y las ecuaciones con sus números</translation></message>
<message><source>The reason is that {sentence}</source><translation>El motivo es que {sentence}</translation></message>
<message><source>The record of what was sent is damaged in “{path}”. Copy the folder from the tablet again.</source><translation>El registro de lo enviado está dañado en «{path}». Copie de nuevo la carpeta desde la tableta.</translation></message>
<message><source>The result on the form and the map is out of date. The face is now: {result}.</source><translation>El resultado del formulario y del mapa está desactualizado. El talud es ahora: {result}.</translation></message>
<message><source>The results of some tools are from an older Q-slope, and have no record of their sources: a change to a DEM, domains, joints or an alignment will not be noticed. Run these again: {tools}.</source><translation>Los resultados de algunas herramientas son de un Q-slope anterior y no registran sus fuentes: no se notará un cambio en un MDE, los dominios, las discontinuidades o un eje. Ejecute de nuevo: {tools}.</translation></message>
<message><source>The rock stands steeper than β on {amount}.</source><translation>La roca es más empinada que β en {amount}.</translation></message>
<message><source>The schedule of stretches gives the chainages.</source><translation>El listado de tramos da las progresivas.</translation></message>
<message><source>The sheet seems to have an O-factor, and none was read.</source><translation>La hoja parece tener un factor O, y no se leyó ninguno.</translation></message>
<message><source>The sheet seems to leave out set B.</source><translation>La hoja parece omitir la familia B.</translation></message>
<message><source>The sheet seems to leave out the O-factor.</source><translation>La hoja parece omitir el factor O.</translation></message>
<message><source>The sheet's own (Jr/Ja)×O</source><translation>El (Jr/Ja)×O de la propia hoja</translation></message>
<message><source>The sheet's own Q-slope</source><translation>El Q-slope de la propia hoja</translation></message>
<message><source>The sheet's own β</source><translation>El β de la propia hoja</translation></message>
<message><source>The sheets give places in different ways, and a layer holds one. Import one sheet at a time.</source><translation>Las hojas dan la ubicación de distintas maneras, y una capa admite solo una. Importe las hojas de una en una.</translation></message>
<message><source>The site could not be read.</source><translation>No se pudo leer el sitio.</translation></message>
<message><source>The site has no hillshade. {cause}</source><translation>El sitio no tiene sombreado. {cause}</translation></message>
<message><source>The site has no source “{role}” to remove. Its sources are {roles}.</source><translation>El sitio no tiene ninguna fuente «{role}» que quitar. Sus fuentes son {roles}.</translation></message>
<message><source>The site line is steeper than the standard one for Q from {low} to {high}, by up to {most}.</source><translation>La recta local da ángulos mayores que la estándar para Q de {low} a {high}, hasta en {most}.</translation></message>
<message><source>The site was changed meanwhile, and nothing was brought back. Try again.</source><translation>El sitio cambió entretanto y no se incorporó nada. Inténtelo de nuevo.</translation></message>
<message><source>The site was updated after the pack “{file}” of {date}.</source><translation>El sitio se actualizó después del informe «{file}» del {date}.</translation></message>
<message><source>The site was updated meanwhile, and has other values to settle. Choose again.</source><translation>El sitio se actualizó entretanto, y tiene otros valores por decidir. Elija de nuevo.</translation></message>
<message><source>The site will have</source><translation>El sitio tendrá</translation></message>
<message><source>The site “{name}” is not up to date. {changes} Update the site first.</source><translation>El sitio «{name}» no está al día. {changes} Actualícelo primero.</translation></message>
<message><source>The site “{path}” is left as it was: {cause}</source><translation>El sitio «{path}» queda como estaba: {cause}</translation></message>
<message><source>The site's copy has been edited since.</source><translation>La copia del sitio se ha editado después.</translation></message>
<message><source>The slope reaches far beyond the outline. The angle and height are those of all of it.</source><translation>La pendiente se extiende mucho más allá del contorno. El ángulo y la altura son los de toda ella.</translation></message>
<message><source>The slope that was measured at this offset does not rise from the road. It may be a fill.</source><translation>La pendiente medida a esta distancia no sube desde la carretera. Puede ser un terraplén.</translation></message>
<message><source>The slope that was measured falls away from the road, so it may be a fill.</source><translation>La pendiente medida baja desde la carretera, por lo que puede ser un terraplén.</translation></message>
<message><source>The span of Q is too narrow: most faces lie from {low} to {high}. A fit needs a ratio of {ratio}.</source><translation>El rango de Q es demasiado estrecho: la mayoría de los taludes está entre {low} y {high}. Un ajuste necesita una razón de {ratio}.</translation></message>
<message><source>The stack governs. It is drawn from the toes and crests of its benches.</source><translation>Rige el paquete de bancos. Se dibuja con los pies y las crestas de sus bancos.</translation></message>
<message><source>The stereonets are of face {name}.</source><translation>Los estereogramas son del talud {name}.</translation></message>
<message><source>The strings are longer than {most} km in all. Check their units, or take a part of the design.</source><translation>Las líneas de diseño suman más de {most} km. Revise sus unidades, o tome una parte del diseño.</translation></message>
<message><source>The survey ends at the toe or the crest, so the face may be higher.</source><translation>La topografía termina en el pie o en la cresta, por lo que el talud puede ser más alto.</translation></message>
<message><source>The survey gives {survey}, a margin of {margin}.</source><translation>La topografía da {survey}, un margen de {margin}.</translation></message>
<message><source>The survey has gaps along the line, which may hide a face.</source><translation>La topografía tiene huecos a lo largo de la línea, que pueden ocultar un talud.</translation></message>
<message><source>The survey has gaps on or beside {length} m of the road. Cuttings there may be missed.</source><translation>La topografía tiene huecos en {length} m de la carretera o a su lado. Pueden faltar cortes allí.</translation></message>
<message><source>The survey has no data along the line. Check the CRS of both.</source><translation>La topografía no tiene datos a lo largo de la línea. Revise el SRC de ambas.</translation></message>
<message><source>The survey is too coarse or too smooth here. The face could stand at {steeper}, a margin of {margin}.</source><translation>La topografía es aquí demasiado gruesa o suave. El talud podría estar a {steeper}, un margen de {margin}.</translation></message>
<message><source>The survey is too coarse or too smooth to show that the face is within β.</source><translation>La topografía es demasiado gruesa o suave para mostrar que el talud está dentro de β.</translation></message>
<message><source>The survey shows a cutting that nobody has logged.</source><translation>La topografía muestra un corte que nadie ha registrado.</translation></message>
<message><source>The survey shows no cutting beside the road.</source><translation>La topografía no muestra ningún corte junto a la carretera.</translation></message>
<message><source>The survey shows this cutting beside the road, and no logged or drawn face covers it.</source><translation>La topografía muestra este corte junto a la carretera, y ningún talud registrado o dibujado lo cubre.</translation></message>
<message><source>The survey was smoothed, resampled or filled in here, so the face may be steeper than it reads.</source><translation>La topografía se suavizó, remuestreó o rellenó aquí, por lo que el talud puede ser más empinado de lo que se lee.</translation></message>
<message><source>The table has more than {limit} columns. Delete some.</source><translation>La tabla tiene más de {limit} columnas. Elimine algunas.</translation></message>
<message><source>The table “{table}” was edited.</source><translation>Se editó la tabla «{table}».</translation></message>
<message><source>The table's places are in EPSG:{epsg} by its own account. Leave the CRS empty, or correct it.</source><translation>La propia tabla indica que sus ubicaciones están en EPSG:{epsg}. Deje el SRC vacío, o corríjalo.</translation></message>
<message><source>The template “{path}” can't be read: {cause}</source><translation>No se puede leer la plantilla «{path}»: {cause}</translation></message>
<message><source>The template “{path}” leaves too little room. Keep a space of {width} × {height} mm free of items.</source><translation>La plantilla «{path}» deja muy poco espacio. Deje libre de elementos un espacio de {width} × {height} mm.</translation></message>
<message><source>The template's picture “{path}” was not found.</source><translation>No se encontró la imagen «{path}» de la plantilla.</translation></message>
<message><source>The ticked settings are written to the faces, and new faces start with them. Empty clears one.</source><translation>Los valores marcados se escriben en los taludes, y los taludes nuevos parten de ellos. Dejar uno vacío lo borra.</translation></message>
<message><source>The tiles “{first}” and “{second}” differ in their CRS or units. Reproject one, or remove it.</source><translation>Las teselas «{first}» y «{second}» difieren en su SRC o sus unidades. Reproyecte una, o quítela.</translation></message>
<message><source>The toe is uncertain, or was found along only part of the face.</source><translation>El pie es incierto, o solo se encontró a lo largo de una parte del talud.</translation></message>
<message><source>The toe or the crest was not found everywhere, so the face may be higher.</source><translation>El pie o la cresta no se encontró en todas partes, así que el talud puede ser más alto.</translation></message>
<message><source>The totals count each face by its own class. A zone has that of its worst face.</source><translation>Los totales cuentan cada talud según su propia clase. Una zona tiene la de su peor talud.</translation></message>
<message><source>The totals include these.</source><translation>Los totales los incluyen.</translation></message>
<message><source>The transaction of “{layer}” may hold unsaved edits. Leave edit mode first.</source><translation>La transacción de «{layer}» puede tener cambios sin guardar. Salga primero del modo de edición.</translation></message>
<message><source>The triangles of “{name}” do not fit the points of “{strings}”. Save both again.</source><translation>Los triángulos de «{name}» no encajan con los puntos de «{strings}». Guarde ambos de nuevo.</translation></message>
<message><source>The triangles of “{name}” make no surface of the ground.</source><translation>Los triángulos de «{name}» no forman una superficie del terreno.</translation></message>
<message><source>The typed and the measured angle differ by more than {differ}°.</source><translation>El ángulo escrito y el medido difieren en más de {differ}°.</translation></message>
<message><source>The typed and the measured dip direction differ by more than 20°. Both were tested, and the worse counts.</source><translation>La dirección de buzamiento escrita y la medida difieren en más de 20°. Se probaron ambas, y cuenta la peor.</translation></message>
<message><source>The typed angle, {angle}, is the one judged.</source><translation>El ángulo escrito, {angle}, es el que se evalúa.</translation></message>
<message><source>The unit of the cells that name none of their own</source><translation>La unidad de las celdas que no indican la suya</translation></message>
<message><source>The verdict is in doubt, or missing, for {count} of {total} stacks.</source><translation>El veredicto es dudoso, o falta, en {count} de {total} paquetes.</translation></message>
<message><source>The verdicts are those of a calculation. Only those who sign can accept a slope.</source><translation>Los veredictos son los de un cálculo. Solo quienes firman pueden aceptar un talud.</translation></message>
<message><source>The verdicts that have changed since the last revision</source><translation>Los veredictos que han cambiado desde la última revisión</translation></message>
<message><source>The wall is over {high} m high in places, where a rigorous analysis is advised.</source><translation>En partes la pared supera los {high} m de altura, y allí se aconseja un análisis riguroso.</translation></message>
<message><source>The wall most affected ({place}) has {count} of these faces.</source><translation>La pared más afectada ({place}) tiene {count} de estos taludes.</translation></message>
<message><source>The weaker domain “{domain}” touches the face, and gives a margin of {margin}.</source><translation>El dominio más débil «{domain}» toca el talud y da un margen de {margin}.</translation></message>
<message><source>The whole package, as it came back. It is not changed.</source><translation>El paquete entero, tal como volvió. No se modifica.</translation></message>
<message><source>The whole wall is higher than {high} m: have it analysed rigorously.</source><translation>La pared entera supera los {high} m: encargue un análisis riguroso.</translation></message>
<message><source>The worse holds</source><translation>Rige el peor</translation></message>
<message><source>The worst end of the ranges gives a margin of {margin}.</source><translation>El peor extremo de los rangos da un margen de {margin}.</translation></message>
<message><source>The worst face is {name}, which stands at {angle} against a β of {beta}, a margin of {margin}.</source><translation>El peor talud es {name}, con {angle} frente a un β de {beta}: un margen de {margin}.</translation></message>
<message><source>The worst is {name}, at {angle} against a β of {beta}.</source><translation>El peor es {name}, con {angle} frente a un β de {beta}.</translation></message>
<message><source>Then update the site or, outside a site, apply the domains again.</source><translation>Después actualice el sitio o, fuera de un sitio, vuelva a aplicar los dominios.</translation></message>
<message><source>There are no 3D lines: toe and crest strings need Z values.</source><translation>No hay líneas 3D: las líneas de pie y de cresta necesitan valores Z.</translation></message>
<message><source>There are no elevations: they need walls with measured levels.</source><translation>No hay alzados: requieren paredes con cotas medidas.</translation></message>
<message><source>There are no faces, so nothing was assessed.</source><translation>No hay taludes, así que no se evaluó nada.</translation></message>
<message><source>There are too few faces with an outcome: {count}. A fit needs {fewest}.</source><translation>Hay muy pocos taludes con comportamiento observado: {count}. Un ajuste necesita {fewest}.</translation></message>
<message><source>There are {count} alignments: {names}.</source><translation>Hay {count} ejes: {names}.</translation></message>
<message><source>There is no UCS, so SRFb is as logged for one bench and was not raised for the height.</source><translation>No hay RCS, así que SRFb es el registrado para un banco y no se aumentó por la altura.</translation></message>
<message><source>There is no column “{column}”.</source><translation>No existe la columna «{column}».</translation></message>
<message><source>There is no encoding “{encoding}”.</source><translation>No existe la codificación «{encoding}».</translation></message>
<message><source>There is no line to adopt.</source><translation>No hay ninguna recta que adoptar.</translation></message>
<message><source>There is no strip chart or zoning plan. {cause}</source><translation>No hay diagrama lineal ni plano de zonificación. {cause}</translation></message>
<message><source>There is no survey “{path}”.</source><translation>No existe la topografía «{path}».</translation></message>
<message><source>There is no total volume, since some results are stale.</source><translation>No hay volumen total, pues algunos resultados están desactualizados.</translation></message>
<message><source>There is nothing new to bring back.</source><translation>No hay nada nuevo que incorporar.</translation></message>
<message><source>These are the choices that you last made for the same headers.</source><translation>Estas son las opciones que eligió la última vez para los mismos encabezados.</translation></message>
<message><source>These columns are used as they are: {columns}.</source><translation>Estas columnas se usan tal como están: {columns}.</translation></message>
<message><source>These conclusions were written for revision {revision} of {date}. The results have changed since, and the conclusions have not been confirmed.</source><translation>Estas conclusiones se escribieron para la revisión {revision} del {date}. Los resultados han cambiado desde entonces, y las conclusiones no se han confirmado.</translation></message>
<message><source>These conclusions were written on {date}. The results have changed since, and the conclusions have not been confirmed.</source><translation>Estas conclusiones se escribieron el {date}. Los resultados han cambiado desde entonces, y las conclusiones no se han confirmado.</translation></message>
<message><source>These faces were brought back before, and stay as the office now has them: {names}.</source><translation>Estos taludes ya se incorporaron antes, y quedan como los tiene ahora la oficina: {names}.</translation></message>
<message><source>These have a row for each joint set, and are read as one face each: {rows}. “{option}=apart” undoes it.</source><translation>Estos tienen una fila por familia de discontinuidades, y cada uno se lee como un solo talud: {rows}. «{option}=apart» lo deshace.</translation></message>
<message><source>These tools followed laxer rules then, and may now find more faces too steep or doubtful: {tools}.</source><translation>Estas herramientas seguían entonces reglas menos estrictas, y ahora pueden hallar más taludes demasiado empinados o dudosos: {tools}.</translation></message>
<message><source>These values were changed both in the site and elsewhere. Until you choose, the worse holds.</source><translation>Estos valores se cambiaron tanto en el sitio como fuera de él. Hasta que elija, rige el peor.</translation></message>
<message><source>Thick fill: clay</source><translation>Grueso: arcilla</translation></message>
<message><source>Thick fill: crushed, clay</source><translation>Grueso: brecha, arcilla</translation></message>
<message><source>Thick fill: silty or sandy</source><translation>Grueso: limo o arena</translation></message>
<message><source>Thick filling: continuous clay</source><translation>Relleno grueso: arcilla continua</translation></message>
<message><source>Thick filling: crushed rock and clay</source><translation>Relleno grueso: roca triturada y arcilla</translation></message>
<message><source>Thick filling: silty or sandy, little clay</source><translation>Relleno grueso: limo o arena, poca arcilla</translation></message>
<message><source>Thin fill: sandy, no clay</source><translation>Delgado: arena, sin arcilla</translation></message>
<message><source>Thin fill: softening clay</source><translation>Delgado: arcilla blanda</translation></message>
<message><source>Thin fill: stiff clay</source><translation>Delgado: arcilla firme</translation></message>
<message><source>Thin fill: swelling clay</source><translation>Delgado: expansiva</translation></message>
<message><source>Thin filling: sandy, no clay</source><translation>Relleno delgado: arenoso, sin arcilla</translation></message>
<message><source>Thin filling: softening clay</source><translation>Relleno delgado: arcilla blanda</translation></message>
<message><source>Thin filling: stiff clay</source><translation>Relleno delgado: arcilla dura</translation></message>
<message><source>Thin filling: swelling clay</source><translation>Relleno delgado: arcilla expansiva</translation></message>
<message><source>This applies to {names}.</source><translation>Afecta a {names}.</translation></message>
<message><source>This face has no section. It gets one when it is measured on a survey.</source><translation>Este talud no tiene sección. La obtiene al medirlo sobre una topografía.</translation></message>
<message><source>This is of the first {count} rows. All are checked before the import.</source><translation>Esto es de las primeras {count} filas. Todas se comprueban antes de importar.</translation></message>
<message><source>This is only the list. Nothing was written.</source><translation>Esto es solo la lista. No se escribió nada.</translation></message>
<message><source>This occurs along stretch {names}.</source><translation>Ocurre en el tramo {names}.</translation></message>
<message><source>This occurs along stretches {names}.</source><translation>Ocurre en los tramos {names}.</translation></message>
<message><source>This occurs in zone {names}.</source><translation>Ocurre en la zona {names}.</translation></message>
<message><source>This occurs in zones {names}.</source><translation>Ocurre en las zonas {names}.</translation></message>
<message><source>This pack</source><translation>Este informe</translation></message>
<message><source>This pack includes edits that were not saved.</source><translation>Este informe incluye cambios sin guardar.</translation></message>
<message><source>This pack is not of all the site's faces, so the site does not record it.</source><translation>Este informe no abarca todos los taludes del sitio, por lo que el sitio no lo registra.</translation></message>
<message><source>This pack is of a part only.</source><translation>Este informe abarca solo una parte.</translation></message>
<message><source>This tool needs the Python package {package}. Install it, then restart QGIS. {step}</source><translation>Esta herramienta necesita el paquete de Python {package}. Instálelo y reinicie QGIS. {step}</translation></message>
<message><source>Tick at least one setting.</source><translation>Marque al menos un valor.</translation></message>
<message><source>To</source><translation>Hasta</translation></message>
<message><source>To choose from under “{column}”</source><translation>Para elegir en «{column}»</translation></message>
<message><source>To draw a line at this angle from each toe.</source><translation>Para dibujar una línea con este ángulo desde cada pie.</translation></message>
<message><source>To edit and print again. Their layers go into a GeoPackage beside the PDF.</source><translation>Para editarlas y volver a imprimir. Sus capas van a un GeoPackage junto al PDF.</translation></message>
<message><source>To lay back every face that exceeds β, keeping its toe: {volume}.</source><translation>Para retaluzar todos los taludes que superan β, sin mover el pie: {volume}.</translation></message>
<message><source>To level (m)</source><translation>Hasta la cota (m)</translation></message>
<message><source>To read LAZ, this QGIS needs the Python packages laspy and lazrs. Install them, then restart it. {step}</source><translation>Para leer LAZ, este QGIS necesita los paquetes de Python laspy y lazrs. Instálelos y reinícielo. {step}</translation></message>
<message><source>To waive it, type {keyword} below, and a reason.</source><translation>Para dispensarla, escriba {keyword} y un motivo.</translation></message>
<message><source>To {angle}: {volume}</source><translation>A {angle}: {volume}</translation></message>
<message><source>Toe and crest</source><translation>Pie y cresta</translation></message>
<message><source>Toe level (m)</source><translation>Cota de pie (m)</translation></message>
<message><source>Too narrow to measure</source><translation>Demasiado estrecho para medirlo</translation></message>
<message><source>Too steep</source><translation>Superan β</translation></message>
<message><source>Too steep in its domain and sector (%)</source><translation>Demasiado empinado en su dominio y sector (%)</translation></message>
<message><source>Total</source><translation>Total</translation></message>
<message><source>Trend of the pole (°)</source><translation>Dirección del polo (°)</translation></message>
<message><source>Tropical</source><translation>Tropical</translation></message>
<message><source>Tropical storms</source><translation>Tormenta tropical</translation></message>
<message><source>Turn on the Processing plugin first, under Plugins → Manage and Install Plugins.</source><translation>Active primero el complemento Procesos (Processing), en Complementos → Administrar e instalar complementos.</translation></message>
<message><source>Type or measure the height.</source><translation>Escriba o mida la altura.</translation></message>
<message><source>Type the mean spacing of each joint set, measured square to its joints.
RQD is 110 − 2.5 Jv, between 0 and 100, where Jv is the sum of 1/spacing (Palmström 2005).</source><translation>Escriba el espaciado medio de cada familia, medido en perpendicular a sus discontinuidades.
El RQD es 110 − 2.5 Jv, entre 0 y 100, donde Jv es la suma de 1/espaciado (Palmström 2005).</translation></message>
<message><source>Type the spacing of at least one joint set.</source><translation>Escriba el espaciado de al menos una familia de discontinuidades.</translation></message>
<message><source>Type the water table, or 0 for a dry face.</source><translation>Escriba el nivel freático, o 0 si el talud está seco.</translation></message>
<message><source>Typed, beyond the rows of the table</source><translation>Escrito, fuera de las filas de la tabla</translation></message>
<message><source>Typed, but without a place</source><translation>Escrito, pero sin lugar</translation></message>
<message><source>Typed. It is the value of {count} rows of the table</source><translation>Escrito. Es el valor de {count} filas de la tabla</translation></message>
<message><source>Typical stack</source><translation>Paquete típico</translation></message>
<message><source>UCS</source><translation>UCS</translation></message>
<message><source>UCS (MPa)</source><translation>RCS (MPa)</translation></message>
<message><source>UCS gives SRFb at each face's height, so its β may be lower.</source><translation>La UCS da SRFb según la altura de cada talud, cuyo β puede ser menor.</translation></message>
<message><source>UCS is not used: SRFb from strength needs the height too.</source><translation>La RCS no se usa: SRFb por resistencia necesita también la altura.</translation></message>
<message><source>Undulating, rough</source><translation>Ondulada, rugosa</translation></message>
<message><source>Undulating, slickensided</source><translation>Ondulada, espejo de falla</translation></message>
<message><source>Undulating, slickensides</source><translation>Ondulada, estriada</translation></message>
<message><source>Undulating, smooth</source><translation>Ondulada, lisa</translation></message>
<message><source>Unfavourable</source><translation>Desfavorable</translation></message>
<message><source>Unit</source><translation>Unidad</translation></message>
<message><source>Unit of the chainage</source><translation>Unidad de la progresiva</translation></message>
<message><source>Unit of the levels</source><translation>Unidad de las cotas</translation></message>
<message><source>Unit of the plan, without a CRS</source><translation>Unidad en planta, sin SRC</translation></message>
<message><source>Unit weight (kN/m³)</source><translation>Peso unitario (kN/m³)</translation></message>
<message><source>Unrated</source><translation>Sin valorar</translation></message>
<message><source>Unrated: {rows}.</source><translation>Sin valorar: {rows}.</translation></message>
<message><source>Until the update, every result is stale.</source><translation>Hasta la actualización, todos los resultados están desactualizados.</translation></message>
<message><source>Unwanted, but passed</source><translation>No deseado, admitido</translation></message>
<message><source>Up axis</source><translation>Eje vertical</translation></message>
<message><source>Up to 200 MB.</source><translation>Hasta 200 MB.</translation></message>
<message><source>Up to date with {sources}.</source><translation>Al día con {sources}.</translation></message>
<message><source>Update</source><translation>Actualizar</translation></message>
<message><source>Update a site</source><translation>Actualizar un sitio</translation></message>
<message><source>Update site</source><translation>Actualizar sitio</translation></message>
<message><source>Update the site or, outside a site, apply the domains again.</source><translation>Actualice el sitio o, fuera de un sitio, vuelva a aplicar los dominios.</translation></message>
<message><source>Update the site or, outside a site, run “{tool}” again.</source><translation>Actualice el sitio o, fuera de un sitio, ejecute «{tool}» de nuevo.</translation></message>
<message><source>Update the site.</source><translation>Actualice el sitio.</translation></message>
<message><source>Updating the site… You can go on meanwhile.</source><translation>Actualizando el sitio… Puede continuar mientras tanto.</translation></message>
<message><source>Updating… Until that ends, the map shows the earlier results.</source><translation>Actualizando… Hasta que termine, el mapa muestra los resultados anteriores.</translation></message>
<message><source>Upgrade</source><translation>Actualizar</translation></message>
<message><source>Use points of all classes</source><translation>Usar los puntos de todas las clases</translation></message>
<message><source>Value</source><translation>Valor</translation></message>
<message><source>Values settled: {count}.</source><translation>Valores decididos: {count}.</translation></message>
<message><source>Values that were changed both in the site and elsewhere: {count}. Choose which hold.</source><translation>Valores cambiados tanto en el sitio como fuera de él: {count}. Elija cuáles rigen.</translation></message>
<message><source>Verdict</source><translation>Veredicto</translation></message>
<message><source>Verdicts: {totals}.</source><translation>Veredictos: {totals}.</translation></message>
<message><source>Vertical exaggeration ×{factor}.</source><translation>Exageración vertical ×{factor}.</translation></message>
<message><source>Very favourable</source><translation>Muy favorable</translation></message>
<message><source>Very poor</source><translation>Muy mala</translation></message>
<message><source>Very unfavourable</source><translation>Muy desfavorable</translation></message>
<message><source>Volume of the faces that meet the ground (m³)</source><translation>Volumen de los taludes que alcanzan el terreno (m³)</translation></message>
<message><source>Volume to remove (m³)</source><translation>Volumen por excavar (m³)</translation></message>
<message><source>Waive a doubt of {face}</source><translation>Dispensar una duda de {face}</translation></message>
<message><source>Waived doubts</source><translation>Dudas con dispensa</translation></message>
<message><source>Waived, see the waivers: {meaning}</source><translation>Con dispensa, véanse las dispensas: {meaning}</translation></message>
<message><source>Waived.</source><translation>Dispensada.</translation></message>
<message><source>Waived: {reason}</source><translation>Dispensada: {reason}</translation></message>
<message><source>Waiver of the doubt</source><translation>Dispensa de la duda</translation></message>
<message><source>Waivers</source><translation>Dispensas</translation></message>
<message><source>Waives nothing: a stale result can't be waived.</source><translation>Sin efecto: un resultado desactualizado no admite dispensa.</translation></message>
<message><source>Waives nothing: it names no doubt.</source><translation>Sin efecto: no nombra ninguna duda.</translation></message>
<message><source>Waives nothing: the face has no such doubt.</source><translation>Sin efecto: el talud no tiene esa duda.</translation></message>
<message><source>Waive…</source><translation>Dispensar…</translation></message>
<message><source>Wall flags</source><translation>Alertas de pared</translation></message>
<message><source>Wall stacks</source><translation>Paquetes de bancos</translation></message>
<message><source>Wall stacks steeper than β: {count}.</source><translation>Paquetes de bancos más empinados que β: {count}.</translation></message>
<message><source>Wall stacks that are doubtful: {count} of {total}.</source><translation>Paquetes de bancos dudosos: {count} de {total}.</translation></message>
<message><source>Wall stacks whose inter-ramp angle is steeper than their β: {count} of {total}.</source><translation>Paquetes de bancos cuyo ángulo interrampa supera su β: {count} de {total}.</translation></message>
<message><source>Wall stacks, worst first</source><translation>Paquetes de bancos, los peores primero</translation></message>
<message><source>Wall zones</source><translation>Zonas de pared</translation></message>
<message><source>Wall {height} m high.</source><translation>Pared de {height} m.</translation></message>
<message><source>Wall {number}</source><translation>Pared {number}</translation></message>
<message><source>Walls by direction</source><translation>Paredes por dirección</translation></message>
<message><source>Walls touch: fresh or only stained</source><translation>En contacto: sana o solo manchada</translation></message>
<message><source>Walls touch: healed, hard filling</source><translation>En contacto: sellada, relleno duro</translation></message>
<message><source>Walls touch: silty or sandy clay coat</source><translation>En contacto: pátina de arcilla limosa o arenosa</translation></message>
<message><source>Walls touch: slightly altered, no clay</source><translation>En contacto: algo alterada, sin arcilla</translation></message>
<message><source>Walls touch: soft or slippery coat</source><translation>En contacto: pátina blanda o resbaladiza</translation></message>
<message><source>Warning: {message}</source><translation>Advertencia: {message}</translation></message>
<message><source>Warnings</source><translation>Advertencias</translation></message>
<message><source>Warnings and notes</source><translation>Advertencias y notas</translation></message>
<message><source>Warnings of the last update: {count}.</source><translation>Advertencias de la última actualización: {count}.</translation></message>
<message><source>Warnings: {count}.</source><translation>Advertencias: {count}.</translation></message>
<message><source>Waste dump</source><translation>Escombrera</translation></message>
<message><source>Water table (% of the height)</source><translation>Nivel freático (% de la altura)</translation></message>
<message><source>Weaker domain that touches the face</source><translation>Dominio más débil que toca el talud</translation></message>
<message><source>Wedge sliding (%)</source><translation>Deslizamiento en cuña (%)</translation></message>
<message><source>Wedge: the second joint set, B</source><translation>Cuña: la segunda familia, B</translation></message>
<message><source>West wall</source><translation>Pared oeste</translation></message>
<message><source>Wet</source><translation>Húmedo</translation></message>
<message><source>What can be done about it, worst first</source><translation>Qué se puede hacer, empezando por lo peor</translation></message>
<message><source>What if</source><translation>¿Y si…?</translation></message>
<message><source>What is left out may be worse, and a stack is judged without the benches that are left out.</source><translation>Lo omitido puede ser peor, y cada paquete se evalúa sin los bancos omitidos.</translation></message>
<message><source>What is too steep, in doubt or unrated, and where</source><translation>Qué es demasiado empinado, dudoso o sin valorar, y dónde</translation></message>
<message><source>What it takes, or gives</source><translation>Qué supone</translation></message>
<message><source>What speaks against the results, by number</source><translation>Qué habla en contra de los resultados, por número</translation></message>
<message><source>What was typed is cleared where the survey is worse, so the survey's value counts.</source><translation>Se borró lo escrito donde la topografía es peor, de modo que vale la topografía.</translation></message>
<message><source>Where</source><translation>Dónde</translation></message>
<message><source>Where both sides changed a value</source><translation>Si ambos lados cambiaron un valor</translation></message>
<message><source>Which columns hold Q-slope inputs? Their values are copied once; the columns stay as they are.</source><translation>¿Qué columnas contienen datos de Q-slope? Sus valores se copian una vez; las columnas quedan como están.</translation></message>
<message><source>Which columns of “{name}” are X, Y and Z? Give it a first line that names them all, such as “Point,Northing,Easting,Level”, and one number in each.</source><translation>¿Qué columnas de «{name}» son X, Y y Z? Dele una primera línea que las nombre todas, como «Point,Northing,Easting,Level», y un número en cada una.</translation></message>
<message><source>Which holds?</source><translation>¿Cuál rige?</translation></message>
<message><source>Which layer?</source><translation>¿Qué capa?</translation></message>
<message><source>Which value holds?</source><translation>¿Qué valor vale?</translation></message>
<message><source>Why</source><translation>Por qué</translation></message>
<message><source>Why there is no margin</source><translation>Por qué no hay margen</translation></message>
<message><source>Widest berm (m)</source><translation>Berma más ancha (m)</translation></message>
<message><source>Width of a sector (°)</source><translation>Amplitud de un sector (°)</translation></message>
<message><source>With an angle and a dip direction.</source><translation>Con ángulo y dirección de buzamiento.</translation></message>
<message><source>With both</source><translation>Con ambos</translation></message>
<message><source>With ch_from, ch_to and side, or headers such as Chainage, From and To; align where there are several.</source><translation>Con ch_from, ch_to y side, o encabezados como Chainage, From y To; y align si hay varios ejes.</translation></message>
<message><source>With ch_from, ch_to and side. Select the faces of one road to chart that alone.</source><translation>Con ch_from, ch_to y side. Seleccione los taludes de una carretera para representar solo esa.</translation></message>
<message><source>With dip and dip_dir.</source><translation>Con dip y dip_dir.</translation></message>
<message><source>With drainage</source><translation>Con drenaje</translation></message>
<message><source>With name, angle and β, as text on the layer of their class.</source><translation>Con nombre, ángulo y β, como texto en la capa de su clase.</translation></message>
<message><source>With reinforcement</source><translation>Con refuerzo</translation></message>
<message><source>With stable, quasi or failed in “observed”. Quasi-stable counts as unwanted.</source><translation>Con stable, quasi o failed en «observed». Cuasi estable cuenta como no deseado.</translation></message>
<message><source>Withdraw the waiver</source><translation>Retirar la dispensa</translation></message>
<message><source>Within</source><translation>Dentro de</translation></message>
<message><source>Within β</source><translation>Dentro de β</translation></message>
<message><source>Without it, they go into the folder “photos” beside the layer, or else beside the project.</source><translation>Sin ella, van a la carpeta «photos» junto a la capa o, si no, junto al proyecto.</translation></message>
<message><source>Worked for {name}, the worst of these faces.</source><translation>Calculado para {name}, el peor de estos taludes.</translation></message>
<message><source>Worst class</source><translation>Peor clase</translation></message>
<message><source>Worst faces</source><translation>Peores taludes</translation></message>
<message><source>Worst margin</source><translation>Peor margen</translation></message>
<message><source>Worst run of benches</source><translation>Peor serie de bancos</translation></message>
<message><source>Write a copy of a logging sheet or layer with Q-slope, β, margin, class and verdict for each face.</source><translation>Escribe una copia de una hoja de registro o una capa con Q-slope, β, margen, clase y veredicto de cada talud.</translation></message>
<message><source>Write the example project</source><translation>Crear el proyecto de ejemplo</translation></message>
<message><source>Writes a copy of a layer or table with fresh Q-slope results, form and style. Every attribute is kept. Numbers stored as text are converted; a cell that can't be read makes its face invalid.</source><translation>Escribe una copia de una capa o tabla con resultados de Q-slope recién calculados, formulario y estilo. Se conservan todos los atributos. Los números guardados como texto se convierten; una celda que no se puede leer deja su talud como no válido.</translation></message>
<message><source>Writes a copy of the faces with their angle, height, dip direction, toe and crest level and fit error, from sections through a DEM, a point cloud or a mesh. Without a survey, 3D polygons are measured from their own Z. A typed angle or height is kept and still governs. A face that can't be measured well is left empty or flagged in m_flags.</source><translation>Escribe una copia de los taludes con su ángulo, altura, dirección de buzamiento, cotas de pie y cresta y error de ajuste, a partir de secciones de un MDE, una nube de puntos o una malla. Sin topografía, los polígonos 3D se miden con su propia Z. Un ángulo o una altura escritos se conservan y siguen mandando. Un talud que no puede medirse bien queda vacío o con una alerta en m_flags.</translation></message>
<message><source>Writes a project with a synthetic road and pit as sites, their input files, and the published cases.</source><translation>Escribe un proyecto con una carretera y un tajo sintéticos como sitios, sus archivos de entrada y los casos publicados.</translation></message>
<message><source>Writes an XLSX workbook with a column for each input, and the rating tables as dropdowns. Numbers and ranges can be typed too. Fill in a row for each face, and leave empty what does not apply.</source><translation>Escribe un libro XLSX con una columna por dato, y las tablas de valoración como listas desplegables. También pueden escribirse números y rangos. Rellene una fila por talud, y deje vacío lo que no corresponda.</translation></message>
<message><source>Writes one GeoPackage with the faces and all that follows from them, from a survey, a design, drawn faces or a logging sheet, and from any alignment, domains and joints. The file remembers its sources and settings, so that it can be updated without losing what was typed in it.</source><translation>Escribe un GeoPackage con los taludes y todo lo que se deriva de ellos, a partir de una topografía, un diseño, taludes dibujados o una hoja de registro, y del eje, los dominios y las discontinuidades que haya. El archivo recuerda sus fuentes y ajustes, de modo que puede actualizarse sin perder lo escrito en él.</translation></message>
<message><source>Writes one PDF from fresh results: what is wrong, what can be done, and the plans, sections and working that show it. The site, or else the project, remembers what you type here. Those who sign, the logo, the paper and the parts to leave out are under Advanced Parameters.</source><translation>Escribe un PDF con resultados actuales: qué está mal, qué se puede hacer, y los planos, secciones y cálculos que lo muestran. El sitio, o si no el proyecto, recuerda lo que escriba aquí. Quienes firman, el logotipo, el papel y las partes que se omiten están en Parámetros avanzados.</translation></message>
<message><source>Writes one folder to take to QField or Mergin Maps: the faces as a GeoPackage with fresh results, a project with the form and style, and their photos under relative paths. A site's domains, alignment and hillshade go along. “Bring field work back” merges the folder when it returns. It has not been tried on a device.</source><translation>Escribe una carpeta para llevar a QField o Mergin Maps: los taludes como GeoPackage con resultados al día, un proyecto con el formulario y el estilo, y sus fotos con rutas relativas. Se incluyen los dominios, el eje y el sombreado de un sitio. «Incorporar el trabajo de campo» incorpora la carpeta cuando vuelve. No se ha probado en un dispositivo.</translation></message>
<message><source>Writes the faces with fresh results, by the file's extension: the schedule as XLSX or CSV, DXF with a coloured layer for each class and one for doubtful faces, coloured KML, or a GeoPackage with form and style. XLSX has the design table on a second sheet. KML needs a CRS. Only the GeoPackage keeps stale results of other tools.</source><translation>Escribe los taludes con resultados recién calculados, según la extensión del archivo: el listado como XLSX o CSV, DXF con una capa de color por clase y una para los taludes dudosos, KML en colores, o un GeoPackage con formulario y estilo. El XLSX lleva la tabla de diseño en una segunda hoja. KML necesita un SRC. Solo el GeoPackage conserva los resultados desactualizados de otras herramientas.</translation></message>
<message><source>Writing the example…</source><translation>Creando el ejemplo…</translation></message>
<message><source>XLSX, CSV, DXF, KML or GPKG.</source><translation>XLSX, CSV, DXF, KML o GPKG.</translation></message>
<message><source>Yes</source><translation>Sí</translation></message>
<message><source>You may not add fields to “{layer}”, so nothing was changed. Ask its owner to attach Q-slope once, or use “Assess faces” to write a copy.</source><translation>No tiene permiso para añadir campos a «{layer}», así que no se cambió nada. Pida a su propietario que vincule Q-slope una vez, o use «Evaluar taludes» para escribir una copia.</translation></message>
<message><source>Your choices</source><translation>Sus opciones</translation></message>
<message><source>Your conclusions</source><translation>Sus conclusiones</translation></message>
<message><source>Your faces, measured on the survey</source><translation>Sus taludes, medidos sobre la topografía</translation></message>
<message><source>Your faces, with β</source><translation>Sus taludes, con β</translation></message>
<message><source>Your own fields</source><translation>Sus propios campos</translation></message>
<message><source>Your own title block</source><translation>Su propio cajetín</translation></message>
<message><source>Z, but ask if Y seems up</source><translation>Z, pero preguntar si Y parece vertical</translation></message>
<message><source>Zone</source><translation>Zona</translation></message>
<message><source>Zone the walls</source><translation>Zonificar las paredes</translation></message>
<message><source>Zones that have no outline, as their faces lie under those of worse zones: {names}.</source><translation>Zonas sin contorno, porque sus taludes quedan bajo los de zonas peores: {names}.</translation></message>
<message><source>Zones: {count}.</source><translation>Zonas: {count}.</translation></message>
<message><source>Zoning plan</source><translation>Plano de zonificación</translation></message>
<message><source>a DWG drawing</source><translation>un dibujo DWG</translation></message>
<message><source>a Git LFS pointer</source><translation>un puntero de Git LFS</translation></message>
<message><source>a PDF document</source><translation>un documento PDF</translation></message>
<message><source>a TIFF raster</source><translation>un ráster TIFF</translation></message>
<message><source>a ZIP archive</source><translation>un archivo ZIP</translation></message>
<message><source>a boolean or a whole number</source><translation>un booleano o un número entero</translation></message>
<message><source>a decimal number</source><translation>un número decimal</translation></message>
<message><source>a dip is 0 to 90°, and a direction 0 to 360°</source><translation>un buzamiento va de 0 a 90°, y una dirección, de 0 a 360°</translation></message>
<message><source>a face lacks some of its corners</source><translation>a una cara le faltan vértices</translation></message>
<message><source>a glTF model</source><translation>un modelo glTF</translation></message>
<message><source>a gzip archive</source><translation>un archivo gzip</translation></message>
<message><source>a line of it is missing or out of place</source><translation>falta una de sus líneas o está fuera de lugar</translation></message>
<message><source>a number</source><translation>un número</translation></message>
<message><source>a picture</source><translation>una imagen</translation></message>
<message><source>a side is left, right or both, looking towards the higher chainage</source><translation>el lado es izquierdo, derecho o ambos, mirando hacia las progresivas crecientes</translation></message>
<message><source>a triangle names a point that is not there</source><translation>un triángulo nombra un punto que no existe</translation></message>
<message><source>a value is impossible</source><translation>un valor es imposible</translation></message>
<message><source>a vertex lacks its X, Y or Z</source><translation>a un vértice le falta su X, Y o Z</translation></message>
<message><source>a web page</source><translation>una página web</translation></message>
<message><source>about {volume} m³ (estimate)</source><translation>unos {volume} m³ (estimación)</translation></message>
<message><source>above {low}</source><translation>mayor que {low}</translation></message>
<message><source>above {low} and at most {high}</source><translation>mayor que {low} y como máximo {high}</translation></message>
<message><source>after the plus, metres have three digits (12+050) and feet have two (123+45)</source><translation>tras el signo más, los metros llevan tres cifras (12+050) y los pies, dos (123+45)</translation></message>
<message><source>all</source><translation>todas</translation></message>
<message><source>an E57 scan</source><translation>un escaneo E57</translation></message>
<message><source>an FBX model</source><translation>un modelo FBX</translation></message>
<message><source>an IFC model</source><translation>un modelo IFC</translation></message>
<message><source>an SRF</source><translation>un SRF</translation></message>
<message><source>an SRF (a, b or c)</source><translation>un SRF (a, b o c)</translation></message>
<message><source>angle</source><translation>ángulo</translation></message>
<message><source>as written</source><translation>tal como está escrito</translation></message>
<message><source>base of the site line</source><translation>base de la recta local</translation></message>
<message><source>both notes are kept</source><translation>se conservan ambas notas</translation></message>
<message><source>by its extension: .gpkg, .csv, .xlsx, .geojson and others</source><translation>según su extensión: .gpkg, .csv, .xlsx, .geojson y otras</translation></message>
<message><source>chainage in km+m</source><translation>progresiva en km+m</translation></message>
<message><source>changed</source><translation>cambiado</translation></message>
<message><source>column {list}</source><translation>columna {list}</translation></message>
<message><source>columns {list}</source><translation>columnas {list}</translation></message>
<message><source>data missing</source><translation>faltan datos</translation></message>
<message><source>day first</source><translation>primero el día</translation></message>
<message><source>deleted</source><translation>eliminado</translation></message>
<message><source>dip/direction</source><translation>buzamiento/dirección</translation></message>
<message><source>direction/dip</source><translation>dirección/buzamiento</translation></message>
<message><source>do not read {columns}</source><translation>no leer {columns}</translation></message>
<message><source>doubtful</source><translation>dudoso</translation></message>
<message><source>drained</source><translation>drenado</translation></message>
<message><source>drawn</source><translation>dibujado</translation></message>
<message><source>empty</source><translation>vacío</translation></message>
<message><source>every row</source><translation>todas las filas</translation></message>
<message><source>facing {sector}°</source><translation>hacia {sector}°</translation></message>
<message><source>failing</source><translation>inestable</translation></message>
<message><source>favourable</source><translation>favorable</translation></message>
<message><source>feet</source><translation>pies</translation></message>
<message><source>fraction</source><translation>fracción</translation></message>
<message><source>from the domain “{domain}”</source><translation>del dominio «{domain}»</translation></message>
<message><source>gone</source><translation>ya no está</translation></message>
<message><source>half of ours</source><translation>la mitad del nuestro</translation></message>
<message><source>higher than ours</source><translation>mayor que el nuestro</translation></message>
<message><source>highest</source><translation>máx.</translation></message>
<message><source>it contradicts the start chainage or its unit</source><translation>contradice la progresiva inicial o su unidad</translation></message>
<message><source>it disagrees with another cell for {name}</source><translation>no coincide con otra celda de {name}</translation></message>
<message><source>it does not lie on the alignment</source><translation>no está sobre el eje</translation></message>
<message><source>it does not say which is the dip: write the direction with three digits, like 70/045</source><translation>no dice cuál es el buzamiento: escriba la dirección con tres cifras, como 70/045</translation></message>
<message><source>it does not say which side is horizontal: write it like 1H:2V, or in degrees</source><translation>no dice qué lado es el horizontal: escríbalo como 1H:2V, o en grados</translation></message>
<message><source>it has no elements, and was left out</source><translation>no tiene elementos, y se omitió</translation></message>
<message><source>it has too many curves to draw</source><translation>tiene demasiadas curvas para dibujarlo</translation></message>
<message><source>it holds numbers that are no coordinates</source><translation>contiene números que no son coordenadas</translation></message>
<message><source>it holds several values. For joint sets, write as many under Jr as under Ja; a range is 1-2</source><translation>contiene varios valores. Para familias de discontinuidades, escriba tantos en Jr como en Ja; un rango es 1-2</translation></message>
<message><source>it is a date or time; a spreadsheet makes one of 2-3 or 1:2. Format the column as text and retype it</source><translation>es una fecha o una hora; las hojas de cálculo convierten así 2-3 o 1:2. Dé formato de texto a la columna y vuelva a escribirlo</translation></message>
<message><source>it is a decimal in a column of whole numbers</source><translation>es un decimal en una columna de números enteros</translation></message>
<message><source>it is a folder</source><translation>es una carpeta</translation></message>
<message><source>it is a formula that was never calculated. Open the workbook, recalculate it and save it</source><translation>es una fórmula que nunca se calculó. Abra el libro, recalcúlelo y guárdelo</translation></message>
<message><source>it is a range, but one value is needed</source><translation>es un rango, pero se necesita un solo valor</translation></message>
<message><source>it is a yes or no, but a number is needed</source><translation>es un sí o un no, pero se necesita un número</translation></message>
<message><source>it is above the face's SRFa, SRFb and SRFc</source><translation>supera los SRFa, SRFb y SRFc del talud</translation></message>
<message><source>it is in degrees</source><translation>está en grados</translation></message>
<message><source>it is in percent</source><translation>está en porcentaje</translation></message>
<message><source>it is neither yes nor no</source><translation>no es ni sí ni no</translation></message>
<message><source>it is no whole number from 1 to 1000, so the row counts once</source><translation>no es un número entero de 1 a 1000, así que la fila cuenta una vez</translation></message>
<message><source>it is not a chainage such as 12+350, Ch 1250 or 17+900–18+200</source><translation>no es una progresiva como 12+350, Ch 1250 o 17+900–18+200</translation></message>
<message><source>it is not a coordinate such as 512345.6</source><translation>no es una coordenada como 512345.6</translation></message>
<message><source>it is not a date such as 2026-03-31</source><translation>no es una fecha como 2026-03-31</translation></message>
<message><source>it is not a number</source><translation>no es un número</translation></message>
<message><source>it is not a number of the column's type</source><translation>no es un número del tipo de la columna</translation></message>
<message><source>it is not a number, a range or one class of {label}</source><translation>no es un número, un rango ni una sola clase de {label}</translation></message>
<message><source>it is not a plane such as 045/60, 045 61S or N45E 60SE</source><translation>no es un plano como 045/60, 045 61S o N45E 60SE</translation></message>
<message><source>it is not a point, line or polygon as WKT</source><translation>no es un punto, una línea ni un polígono en WKT</translation></message>
<message><source>it is open in QGIS or another program. Close it, or choose another name</source><translation>está abierto en QGIS o en otro programa. Ciérrelo, o elija otro nombre</translation></message>
<message><source>it is read-only</source><translation>es de solo lectura</translation></message>
<message><source>it is struck out</source><translation>está tachado</translation></message>
<message><source>it is struck out. Delete it, or write the value that holds</source><translation>está tachado. Bórrelo, o escriba el valor que vale</translation></message>
<message><source>it is text in a column of numbers</source><translation>es texto en una columna de números</translation></message>
<message><source>it is the face's angle</source><translation>es el ángulo del talud</translation></message>
<message><source>it is too long to be a value</source><translation>es demasiado largo para ser un valor</translation></message>
<message><source>it looks like a ratio such as 4:1 that became a time. Format the column as text and retype it</source><translation>parece una razón como 4:1 convertida en hora. Dé a la columna formato de texto y vuelva a escribirla</translation></message>
<message><source>it may be degrees or a gradient: write degrees, or put (%) in the header</source><translation>puede ser grados o una pendiente: escriba grados, o ponga (%) en el encabezado</translation></message>
<message><source>it may be degrees or a ratio: write it like 65° or 0.5H:1V</source><translation>pueden ser grados o una relación: escríbalo como 65° o 0.5H:1V</translation></message>
<message><source>it may be locked, or the disk may be full</source><translation>puede estar bloqueado, o el disco puede estar lleno</translation></message>
<message><source>it may mean {small} or {large}: write one of those</source><translation>puede significar {small} o {large}: escriba uno de los dos</translation></message>
<message><source>it starts {off} m from the end of the element before</source><translation>empieza a {off} m del final del elemento anterior</translation></message>
<message><source>its .dbf is cut short</source><translation>su .dbf está incompleto</translation></message>
<message><source>its bearing is not like N45E</source><translation>su rumbo no tiene la forma N45E</translation></message>
<message><source>its cells do not line up with the headers. Look for a decimal comma, or a cell left out</source><translation>sus celdas no se alinean con los encabezados. Busque una coma decimal, o una celda omitida</translation></message>
<message><source>its compass point does not fit its direction</source><translation>su punto cardinal no concuerda con su dirección</translation></message>
<message><source>its declared length differs by {off} m from that of its elements, which was taken</source><translation>su longitud declarada difiere en {off} m de la de sus elementos, que es la que se tomó</translation></message>
<message><source>its declared length is {off} m out</source><translation>su longitud declarada difiere en {off} m</translation></message>
<message><source>its direction of turning does not fit its length</source><translation>su sentido de giro no concuerda con su longitud</translation></message>
<message><source>its ends differ by {off} m in their distance from the centre</source><translation>las distancias de sus extremos al centro difieren en {off} m</translation></message>
<message><source>its faces do not follow its vertices</source><translation>sus caras no siguen a sus vértices</translation></message>
<message><source>its header makes no sense</source><translation>su cabecera no tiene sentido</translation></message>
<message><source>its length and radii miss its end point by {off} m</source><translation>su longitud y sus radios lo dejan a {off} m de su punto final</translation></message>
<message><source>its point “{name}” is missing</source><translation>falta su punto «{name}»</translation></message>
<message><source>its points can't be unpacked</source><translation>sus puntos no se pueden descomprimir</translation></message>
<message><source>its radii and turning miss its PI by {off} m</source><translation>sus radios y su giro lo dejan a {off} m de su PI</translation></message>
<message><source>its radius is too small to join its ends</source><translation>su radio es demasiado pequeño para unir sus extremos</translation></message>
<message><source>its ratios are the other way round</source><translation>sus razones están al revés</translation></message>
<message><source>its strike does not say which way it dips</source><translation>su rumbo no dice hacia qué lado buza</translation></message>
<message><source>its “{mark}” may mark decimals or thousands</source><translation>su «{mark}» puede separar decimales o miles</translation></message>
<message><source>kh is above {kh}, beyond the seismic study.</source><translation>kh supera {kh}, fuera del alcance del estudio sísmico.</translation></message>
<message><source>layback out of date</source><translation>retaluzado desactualizado</translation></message>
<message><source>leave them out</source><translation>omitirlas</translation></message>
<message><source>levels {low} to {high} m</source><translation>cotas {low} a {high} m</translation></message>
<message><source>lower than ours</source><translation>menor que el nuestro</translation></message>
<message><source>lowest</source><translation>mín.</translation></message>
<message><source>margin</source><translation>margen</translation></message>
<message><source>margin 0° or more, but in doubt</source><translation>margen de 0° o más, pero en duda</translation></message>
<message><source>margin below {below}°</source><translation>margen menor que {below}°</translation></message>
<message><source>margin {least}° or more</source><translation>margen {least}° o más</translation></message>
<message><source>margin {least}° to below {below}°</source><translation>margen {least}° a menos de {below}°</translation></message>
<message><source>measured {value}</source><translation>medido: {value}</translation></message>
<message><source>metres</source><translation>metros</translation></message>
<message><source>month first</source><translation>primero el mes</translation></message>
<message><source>no</source><translation>no</translation></message>
<message><source>no date was set</source><translation>no se fijó fecha</translation></message>
<message><source>no face of its own</source><translation>sin talud propio</translation></message>
<message><source>no total volume (not known for {count} of {total} faces)</source><translation>sin volumen total (se desconoce en {count} de {total} taludes)</translation></message>
<message><source>not laid back</source><translation>sin retaluzar</translation></message>
<message><source>not measured</source><translation>sin medir</translation></message>
<message><source>not ours</source><translation>distinto del nuestro</translation></message>
<message><source>of a kind that is not read</source><translation>de un tipo que no se lee</translation></message>
<message><source>of a sheet's coordinates, such as EPSG:32633</source><translation>de las coordenadas de una hoja, como EPSG:32633</translation></message>
<message><source>of a text file that is not Unicode, such as cp1250</source><translation>de un archivo de texto que no es Unicode, como cp1250</translation></message>
<message><source>one of {values}</source><translation>uno de {values}</translation></message>
<message><source>only compare it</source><translation>solo compararlo</translation></message>
<message><source>only lines, arcs and clothoids can be read</source><translation>solo se pueden leer rectas, arcos y clotoides</translation></message>
<message><source>or</source><translation>o</translation></message>
<message><source>ranges</source><translation>rangos</translation></message>
<message><source>redrawn</source><translation>redibujado</translation></message>
<message><source>reinforced</source><translation>reforzado</translation></message>
<message><source>row {list}</source><translation>fila {list}</translation></message>
<message><source>rows {list}</source><translation>filas {list}</translation></message>
<message><source>show how a logging sheet is read, and write nothing</source><translation>mostrar cómo se lee una hoja de registro, sin escribir nada</translation></message>
<message><source>site line above the standard one</source><translation>recta local por encima de la estándar</translation></message>
<message><source>slope of the site line</source><translation>pendiente de la recta local</translation></message>
<message><source>spirals of the type “{kind}” can't be read. Export clothoids, or a polyline</source><translation>las espirales de tipo «{kind}» no se pueden leer. Exporte clotoides, o una polilínea</translation></message>
<message><source>stable structure, competent rock</source><translation>estructura estable, roca competente</translation></message>
<message><source>stable structure, incompetent rock</source><translation>estructura estable, roca incompetente</translation></message>
<message><source>stable, competent</source><translation>estable, compet.</translation></message>
<message><source>stable, incompet.</source><translation>estable, incompet.</translation></message>
<message><source>stale angle</source><translation>ángulo desactualizado</translation></message>
<message><source>stale: {value}</source><translation>desactual.: {value}</translation></message>
<message><source>stations in feet</source><translation>progresivas en pies</translation></message>
<message><source>stations that decrease can't be read</source><translation>las progresivas decrecientes no se pueden leer</translation></message>
<message><source>survey {value}</source><translation>medido {value}</translation></message>
<message><source>take the O-factor from it</source><translation>obtener de ahí el factor O</translation></message>
<message><source>text of at least {count} characters</source><translation>texto de al menos {count} caracteres</translation></message>
<message><source>the alignment</source><translation>el eje</translation></message>
<message><source>the day is first</source><translation>el día va primero</translation></message>
<message><source>the disk may be full</source><translation>el disco puede estar lleno</translation></message>
<message><source>the face comes back</source><translation>el talud vuelve</translation></message>
<message><source>the face stays</source><translation>el talud se conserva</translation></message>
<message><source>the first two, as a wedge</source><translation>las dos primeras, como cuña</translation></message>
<message><source>the month is first</source><translation>el mes va primero</translation></message>
<message><source>the office's outline stays</source><translation>se conserva el contorno de la oficina</translation></message>
<message><source>the one sheet or layer to read</source><translation>la única hoja o capa que leer</translation></message>
<message><source>the stored style can't be replaced</source><translation>el estilo guardado no se puede reemplazar</translation></message>
<message><source>the two weakest, as a wedge</source><translation>las dos más débiles, como cuña</translation></message>
<message><source>the weakest set alone</source><translation>solo la familia más débil</translation></message>
<message><source>they are poles</source><translation>son polos</translation></message>
<message><source>they are sets A and B of a wedge</source><translation>son las familias A y B de una cuña</translation></message>
<message><source>they count</source><translation>sí cuentan</translation></message>
<message><source>they run down the dip</source><translation>siguen la línea de máxima pendiente</translation></message>
<message><source>this kind of source holds no styles</source><translation>este tipo de fuente no guarda estilos</translation></message>
<message><source>unfavourable</source><translation>desfavorable</translation></message>
<message><source>units of {size} m</source><translation>unidades de {size} m</translation></message>
<message><source>unknown arguments: {arguments}</source><translation>argumentos desconocidos: {arguments}</translation></message>
<message><source>unstable structure, competent rock</source><translation>estructura inestable, roca competente</translation></message>
<message><source>unstable structure, incompetent rock</source><translation>estructura inestable, roca incompetente</translation></message>
<message><source>unstable, competent</source><translation>inestable, compet.</translation></message>
<message><source>unstable, incompet.</source><translation>inestable, incomp.</translation></message>
<message><source>very unfav.</source><translation>muy desfav.</translation></message>
<message><source>volume not known</source><translation>volumen desconocido</translation></message>
<message><source>wall in doubt</source><translation>pared dudosa</translation></message>
<message><source>wall too steep</source><translation>pared demasiado empinada</translation></message>
<message><source>wedge</source><translation>cuña</translation></message>
<message><source>what comes from its domain</source><translation>lo que procede de su dominio</translation></message>
<message><source>write both chainages in full, and in the same way</source><translation>escriba ambas progresivas completas y de la misma forma</translation></message>
<message><source>yes</source><translation>sí</translation></message>
<message><source>yes or no</source><translation>sí o no</translation></message>
<message><source>your own matching, such as “Core RQD=rqd; Dip=angle; Slope=”</source><translation>su propia asignación, como «Core RQD=rqd; Dip=angle; Slope=»</translation></message>
<message><source>{0} of {1}</source><translation>{0} de {1}</translation></message>
<message><source>{0}% intervals: slope {1} to {2}, base {3} to {4}°.</source><translation>Intervalos del {0}%: pendiente de {1} a {2}, base de {3} a {4}°.</translation></message>
<message><source>{0}: {1} to {2}</source><translation>{0}: {1} a {2}</translation></message>
<message><source>{accepted}, and within the class picked</source><translation>{accepted}, y dentro de la clase elegida</translation></message>
<message><source>{angle} / β {beta}, {height} m</source><translation>{angle} / β {beta}, {height} m</translation></message>
<message><source>{angle} and {height}</source><translation>{angle} y {height}</translation></message>
<message><source>{angle} on {part} of {height}</source><translation>{angle} en {part} de {height}</translation></message>
<message><source>{columns} give lines. Are they the poles of the planes?</source><translation>{columns} dan líneas. ¿Son los polos de los planos?</translation></message>
<message><source>{columns} give several joint sets, and do not say which govern: {rows}. Q-slope takes one set, or the two of a wedge.</source><translation>{columns} dan varias familias de discontinuidades, y no dicen cuáles mandan: {rows}. Q-slope toma una familia, o las dos de una cuña.</translation></message>
<message><source>{columns} look like positions, and are not read. Joints without a position count for every face.</source><translation>{columns} parecen posiciones, y no se leen. Las discontinuidades sin posición cuentan para todos los taludes.</translation></message>
<message><source>{column} does not say that it is the face's angle, and may be another.</source><translation>{column} no dice que sea el ángulo del talud, y puede ser otro.</translation></message>
<message><source>{column} follows our Q-slope, and is taken for the sheet's own.</source><translation>{column} sigue a nuestro Q-slope, y se toma como el de la propia hoja.</translation></message>
<message><source>{column} has cells such as “{typed}” that are no dates, and are only carried along: {rows}.</source><translation>{column} tiene celdas como «{typed}» que no son fechas, y solo se conservan: {rows}.</translation></message>
<message><source>{column} has single numbers, which do not say which side of the batter they are.</source><translation>{column} tiene números sueltos, que no dicen qué término de la razón son.</translation></message>
<message><source>{column} is hidden, and another column may have taken its place.</source><translation>{column} está oculta, y otra columna puede haberla sustituido.</translation></message>
<message><source>{column} is hidden, and is read all the same.</source><translation>{column} está oculta, y se lee de todos modos.</translation></message>
<message><source>{column} is not read, but its values would fit an input that no column gives: {fields}.</source><translation>{column} no se lee, pero sus valores encajarían en un dato que ninguna columna da: {fields}.</translation></message>
<message><source>{column} is read as a gradient, but is never above 90 and may be in degrees.</source><translation>{column} se lee como pendiente, pero nunca pasa de 90 y puede estar en grados.</translation></message>
<message><source>{column} may be the face's angle, or the sheet's own β.</source><translation>{column} puede ser el ángulo del talud, o el β de la propia hoja.</translation></message>
<message><source>{column} may hold the faces' numbers, and not their angles.</source><translation>{column} puede contener los números de los taludes, y no sus ángulos.</translation></message>
<message><source>{count} for the design basis</source><translation>{count} para las bases de diseño</translation></message>
<message><source>{count} for the face: its name, shape, strength, record and waivers</source><translation>{count} para el talud: su nombre, forma, resistencia, registro y dispensas</translation></message>
<message><source>{count} for the ratings, each as a class, a number or a range</source><translation>{count} para las valoraciones, cada una como clase, número o rango</translation></message>
<message><source>{count} for the results: Q-slope, β, margin and verdict</source><translation>{count} para los resultados: Q-slope, β, margen y veredicto</translation></message>
<message><source>{count} for what a survey measures</source><translation>{count} para lo que mide la topografía</translation></message>
<message><source>{count} left out</source><translation>excluidos: {count}</translation></message>
<message><source>{count} of {total} faces ({sizes})</source><translation>{count} de {total} taludes ({sizes})</translation></message>
<message><source>{count} of {total} faces: {names}.</source><translation>{count} de {total} taludes: {names}.</translation></message>
<message><source>{count} of {total} narrow</source><translation>{count}/{total} estrechas</translation></message>
<message><source>{crs} is in degrees, which LandXML is not. Choose its grid.</source><translation>{crs} está en grados, y LandXML no. Elija su sistema proyectado.</translation></message>
<message><source>{degrees} above ours</source><translation>{degrees} por encima del nuestro</translation></message>
<message><source>{degrees} below ours</source><translation>{degrees} por debajo del nuestro</translation></message>
<message><source>{face}, {what}: “{in_office}” in the office, and “{in_field}” in the field.</source><translation>{face}, {what}: «{in_office}» en la oficina y «{in_field}» en campo.</translation></message>
<message><source>{factor} times ours</source><translation>{factor} veces el nuestro</translation></message>
<message><source>{figure} in {column} is {amount} on {rows}, such as {theirs} where ours is {ours}.</source><translation>{figure} en {column} es {amount} en {rows}, por ejemplo {theirs} donde el nuestro es {ours}.</translation></message>
<message><source>{first} and {second} overlap.</source><translation>{first} y {second} se superponen.</translation></message>
<message><source>{format} can't hold M values, so they are left out. A .gpkg keeps them.</source><translation>{format} no admite valores M, así que se omiten. Un .gpkg los conserva.</translation></message>
<message><source>{format} can't hold curves, so they are written as short straight lines. A .gpkg keeps them.</source><translation>{format} no admite curvas, así que se escriben como tramos rectos cortos. Un .gpkg las conserva.</translation></message>
<message><source>{format} can't hold the values of “{column}” in their own type, so they are written as text.</source><translation>{format} no admite los valores de «{column}» en su propio tipo, así que se escriben como texto.</translation></message>
<message><source>{format} does not tell empty text from NULL, so “{column}” has NULL for both.</source><translation>{format} no distingue el texto vacío de NULL, así que «{column}» tiene NULL en ambos casos.</translation></message>
<message><source>{height} high</source><translation>{height} de altura</translation></message>
<message><source>{input} went from {old} to {new}.</source><translation>{input} pasó de {old} a {new}.</translation></message>
<message><source>{label} could not be read: enter it again.</source><translation>No se pudo leer {label}: vuelva a escribir el valor.</translation></message>
<message><source>{label} has no class “{code}”.</source><translation>{label} no tiene la clase «{code}».</translation></message>
<message><source>{label} is above {high} after the factors for drainage and reinforcement.</source><translation>{label} supera {high} tras aplicar los factores de drenaje y refuerzo.</translation></message>
<message><source>{label} is not given in “{unit}”</source><translation>{label} no se expresa en «{unit}»</translation></message>
<message><source>{label} is {value}, but must be {accepted}.</source><translation>{label} es {value}, pero debe ser {accepted}.</translation></message>
<message><source>{label} is {value}, outside the class picked ({range}): change or clear one.</source><translation>{label} es {value}, fuera de la clase elegida ({range}): cambie o borre uno de los dos.</translation></message>
<message><source>{label}, class</source><translation>{label}, clase</translation></message>
<message><source>{label}, end</source><translation>{label}, fin</translation></message>
<message><source>{label}, start</source><translation>{label}, inicio</translation></message>
<message><source>{label}, to</source><translation>{label}, hasta</translation></message>
<message><source>{layer}, as filtered</source><translation>{layer}, con filtro</translation></message>
<message><source>{length} m of roadside</source><translation>{length} m de borde de carretera</translation></message>
<message><source>{line} (not stated)</source><translation>{line} (sin indicar)</translation></message>
<message><source>{line} of sheet “{sheet}”</source><translation>{line} de la hoja «{sheet}»</translation></message>
<message><source>{low} or more</source><translation>{low} o más</translation></message>
<message><source>{low} to {high}</source><translation>de {low} a {high}</translation></message>
<message><source>{margin}, doubtful</source><translation>{margin}, dudoso</translation></message>
<message><source>{meaning} Faces: {count}.</source><translation>{meaning} Taludes: {count}.</translation></message>
<message><source>{meaning} Wall stacks: {count}.</source><translation>{meaning} Paquetes de bancos: {count}.</translation></message>
<message><source>{names} and {count} more</source><translation>{names} y {count} más</translation></message>
<message><source>{names} and {last}</source><translation>{names} y {last}</translation></message>
<message><source>{name} (as now)</source><translation>{name} (como ahora)</translation></message>
<message><source>{name} (missing: choose it again)</source><translation>{name} (falta: elíjalo de nuevo)</translation></message>
<message><source>{name}: face {angle}° towards {direction}°, φ {friction}°, {count} joints</source><translation>{name}: talud de {angle}° hacia {direction}°, φ {friction}°, {count} planos</translation></message>
<message><source>{name}: new, and {state}.</source><translation>{name}: nuevo, y {state}.</translation></message>
<message><source>{name}: no longer there. It was {state}.</source><translation>{name}: ya no existe. Era {state}.</translation></message>
<message><source>{place} can't be read: {cause}.</source><translation>No se puede leer {place}: {cause}.</translation></message>
<message><source>{place} has a cell of more than {limit} characters. Shorten it.</source><translation>{place} tiene una celda de más de {limit} caracteres. Acórtela.</translation></message>
<message><source>{place} has more than {limit} cells. Split it.</source><translation>{place} tiene más de {limit} celdas. Divida los datos.</translation></message>
<message><source>{place} has more than {limit} columns. Split it.</source><translation>{place} tiene más de {limit} columnas. Divida los datos.</translation></message>
<message><source>{place} has more than {limit} elements. Export the alignments alone.</source><translation>{place} tiene más de {limit} elementos. Exporte solo los ejes.</translation></message>
<message><source>{place} has more than {limit} rows. Split it.</source><translation>{place} tiene más de {limit} filas. Divida los datos.</translation></message>
<message><source>{place} has stale chainages, and is not shown. Run “Add chainage and side” again.</source><translation>{place}: tiene progresivas desactualizadas y no se muestra. Ejecute de nuevo «Añadir progresiva y lado».</translation></message>
<message><source>{place} holds XML declarations that no spreadsheet writes.</source><translation>{place} contiene declaraciones XML que ninguna hoja de cálculo escribe.</translation></message>
<message><source>{place} holds entity declarations or the like, which LandXML has no use for. It was not read.</source><translation>{place} contiene declaraciones de entidades o similares, que LandXML no usa. No se leyó.</translation></message>
<message><source>{place} is UTF-8 with {count} stray bytes. Check its letters.</source><translation>{place} es UTF-8 con {count} bytes extraños. Revise sus letras.</translation></message>
<message><source>{place} is a binary Surpac file that is damaged or cut short. Save it again, or export it as DXF.</source><translation>{place} es un archivo binario de Surpac dañado o incompleto. Guárdelo de nuevo, o expórtelo como DXF.</translation></message>
<message><source>{place} is an IFC model, not LandXML. Export it as LandXML.</source><translation>{place} es un modelo IFC, no LandXML. Expórtelo como LandXML.</translation></message>
<message><source>{place} is an XLS workbook. Save it as XLSX, or install the Python package xlrd: pip install xlrd</source><translation>{place} es un libro XLS. Guárdelo como XLSX, o instale el paquete de Python xlrd: pip install xlrd</translation></message>
<message><source>{place} is damaged, or has a password. Save it as XLSX without one.</source><translation>{place} está dañado, o tiene contraseña. Guárdelo como XLSX sin ella.</translation></message>
<message><source>{place} is damaged, or is no XLSX or ODS workbook. Save it again.</source><translation>{place} está dañado, o no es un libro XLSX ni ODS. Guárdelo de nuevo.</translation></message>
<message><source>{place} is damaged, or not text in the encoding {encoding}.</source><translation>{place} está dañado, o no es texto con la codificación {encoding}.</translation></message>
<message><source>{place} is larger than {limit} bytes. Split it.</source><translation>{place} ocupa más de {limit} bytes. Divídalo.</translation></message>
<message><source>{place} is not UTF-8 and was read as {encoding}. If letters look wrong, name its encoding.</source><translation>{place} no es UTF-8 y se leyó como {encoding}. Si las letras se ven mal, indique su codificación.</translation></message>
<message><source>{place} is not a LandXML file.</source><translation>{place} no es un archivo LandXML.</translation></message>
<message><source>{place} is not a Surpac string file.</source><translation>{place} no es un archivo de líneas de Surpac.</translation></message>
<message><source>{place} is not a face and was left out: “{text}”.</source><translation>{place}: no es un talud y se omitió: «{text}».</translation></message>
<message><source>{place} is not a file of at most {limit} MB. Export the alignments without the surfaces.</source><translation>{place} no es un archivo de {limit} MB como máximo. Exporte los ejes sin las superficies.</translation></message>
<message><source>{place} is not a file.</source><translation>{place} no es un archivo.</translation></message>
<message><source>{place} is not a text table. Save it as CSV, XLSX or ODS.</source><translation>{place} no es una tabla de texto. Guárdelo como CSV, XLSX u ODS.</translation></message>
<message><source>{place} is not whole XML: {cause}. Export it again.</source><translation>{place} no es un XML completo: {cause}. Expórtelo de nuevo.</translation></message>
<message><source>{place} is the first of {count} faces.</source><translation>{place}: aquí empiezan los {count} taludes.</translation></message>
<message><source>{place} lacks a side or a length of chainage, and is not shown.</source><translation>{place}: no tiene lado o un tramo de progresivas, y no se muestra.</translation></message>
<message><source>{place} of {count}</source><translation>{place} de {count}</translation></message>
<message><source>{place} opens a quotation mark that is not closed, which would swallow the faces below.</source><translation>{place} abre unas comillas que no se cierran, lo que absorbería los taludes siguientes.</translation></message>
<message><source>{place} starts a table with too few ratings, which was left out.</source><translation>{place}: empieza una tabla con muy pocos parámetros, que se omitió.</translation></message>
<message><source>{place} stops in the middle of a string. It may have been cut short.</source><translation>{place} termina en medio de una línea de diseño. Puede estar truncado.</translation></message>
<message><source>{place} unpacks to more than {limit} bytes. Split it, or save it as CSV.</source><translation>{place} ocupa más de {limit} bytes al descomprimirse. Divídalo, o guárdelo como CSV.</translation></message>
<message><source>{place}, column “{column}”: “{typed}” can't be read: {cause}.</source><translation>{place}, columna «{column}»: no se puede leer «{typed}»: {cause}.</translation></message>
<message><source>{place}, column “{column}”: “{typed}” is not a number.</source><translation>{place}, columna «{column}»: «{typed}» no es un número.</translation></message>
<message><source>{place}: the column “{column}” now says “{value}”, which the field {name} does not.</source><translation>{place}: la columna «{column}» dice ahora «{value}», y el campo {name} no.</translation></message>
<message><source>{place}: the offset “{typed}” is no distance from the alignment, so the usual one is taken.</source><translation>{place}: «{typed}» no es una distancia al eje, así que se toma la general.</translation></message>
<message><source>{place}: z_min must be below z_max, and dir_from and dir_to go together.</source><translation>{place}: z_min debe ser menor que z_max, y dir_from y dir_to van juntos.</translation></message>
<message><source>{question} Answer in {parameter} with {answers}.</source><translation>{question} Responda en {parameter} con {answers}.</translation></message>
<message><source>{range}, or 0 where it does not apply</source><translation>{range}, o 0 si no aplica</translation></message>
<message><source>{reason} Faces that are doubtful for this: {count} ({faces}).</source><translation>{reason} Taludes dudosos por este motivo: {count} ({faces}).</translation></message>
<message><source>{road} branches at {place}. Give each road a name of its own, or select one.</source><translation>{road} se bifurca en {place}. Dé a cada carretera su propio nombre, o seleccione una.</translation></message>
<message><source>{road} branches, or has the same chainage twice, at {place}. Give each road a name of its own.</source><translation>{road} se bifurca, o repite una progresiva, en {place}. Dé a cada carretera su propio nombre.</translation></message>
<message><source>{road} has M values in kilometres, which are given as metres.</source><translation>{road} tiene valores M en kilómetros, que se dan en metros.</translation></message>
<message><source>{road} has M values that are not metres, kilometres or feet along it. Give a start chainage.</source><translation>{road} tiene valores M que no son metros, kilómetros ni pies a lo largo de él. Indique una progresiva inicial.</translation></message>
<message><source>{road} has M values that stop or turn back at {place}. Mend them, or give a start chainage.</source><translation>{road} tiene valores M que se detienen o retroceden en {place}. Corríjalos, o indique una progresiva inicial.</translation></message>
<message><source>{road} has M values, but not at {place}. Mend them, or give a start chainage.</source><translation>{road} tiene valores M, pero no en {place}. Corríjalos, o indique una progresiva inicial.</translation></message>
<message><source>{road} has a gap of {size} m at {place}. Close it, or give each part a name of its own.</source><translation>{road} tiene un hueco de {size} m en {place}. Ciérrelo, o dé a cada parte su propio nombre.</translation></message>
<message><source>{road} has a gap of {size} m at {place}. Its M values hold on both sides.</source><translation>{road} tiene un hueco de {size} m en {place}. Sus valores M valen a ambos lados.</translation></message>
<message><source>{road}, left side</source><translation>{road}, lado izquierdo</translation></message>
<message><source>{road}, right side</source><translation>{road}, lado derecho</translation></message>
<message><source>{role}: give it or remove it, and not both.</source><translation>{role}: indíquelo o quítelo, pero no ambas cosas.</translation></message>
<message><source>{role}: name and qualifications</source><translation>{role}: nombre y titulación</translation></message>
<message><source>{role}: there is no file “{path}”.</source><translation>{role}: no existe el archivo «{path}».</translation></message>
<message><source>{role}: “{name}” has changed, but so has the site's copy. No face is within β until you decide: give the source again to use it, or remove it to keep the copy.</source><translation>{role}: «{name}» ha cambiado, pero también la copia del sitio. Ningún talud está dentro de β hasta que decida: indique la fuente de nuevo para usarla, o quítela para conservar la copia.</translation></message>
<message><source>{role}: “{name}” has changed.</source><translation>{role}: «{name}» ha cambiado.</translation></message>
<message><source>{role}: “{path}” is missing. What came from it stays as it was. Give it again to update from it.</source><translation>{role}: falta «{path}». Lo que vino de allí queda como estaba. Indíquelo de nuevo para actualizar con él.</translation></message>
<message><source>{setback} m back, {volume} m³</source><translation>{setback} m atrás, {volume} m³</translation></message>
<message><source>{shown} of {count} faces. Select one to see those near it.</source><translation>{shown} de {count} taludes. Seleccione uno para ver los cercanos.</translation></message>
<message><source>{start} to {end}, left</source><translation>{start} a {end}, izquierda</translation></message>
<message><source>{start} to {end}, right</source><translation>{start} a {end}, derecha</translation></message>
<message><source>{survey}, from {start} to {end}</source><translation>{survey}, de {start} a {end}</translation></message>
<message><source>{title}: answer what is in question first.</source><translation>{title}: responda primero a lo que está en cuestión.</translation></message>
<message><source>{tool}: {cause}</source><translation>{tool}: {cause}</translation></message>
<message><source>{value} (stale)</source><translation>{value} (desactualizado)</translation></message>
<message><source>{value}, as in the field</source><translation>{value}, como en campo</translation></message>
<message><source>{value}, as in the source</source><translation>{value}, como en la fuente</translation></message>
<message><source>{value}, as typed in the site</source><translation>{value}, como se escribió en el sitio</translation></message>
<message><source>{wall}, part {number} of {count}</source><translation>{wall}, parte {number} de {count}</translation></message>
<message><source>β</source><translation>β</translation></message>
<message><source>β (°)</source><translation>β (°)</translation></message>
<message><source>β divided by {factor}</source><translation>β dividido por {factor}</translation></message>
<message><source>β from {low} to {high}</source><translation>β de {low} a {high}</translation></message>
<message><source>β in that weaker domain (°)</source><translation>β en ese dominio más débil (°)</translation></message>
<message><source>β is not a factor of safety. The supporting data span 35 to 85°.</source><translation>β no es un factor de seguridad. Los datos de respaldo abarcan de 35 a 85°.</translation></message>
<message><source>β is outside {least} to {most}°, the span of the supporting data.</source><translation>β está fuera del rango de los datos de respaldo, de {least} a {most}°.</translation></message>
<message><source>β is stale, and is not drawn.</source><translation>β está desactualizado, y no se dibuja.</translation></message>
<message><source>β is the lowest line that applies, held within 0 to 90°, and divided by any factor on β.</source><translation>β es la menor de las rectas aplicables, limitada al rango de 0 a 90° y dividida por el factor sobre β, si lo hay.</translation></message>
<message><source>β is the steepest angle at which Q-slope expects a face to stand without support.</source><translation>β es el mayor ángulo con el que, según Q-slope, un talud se sostiene sin soporte.</translation></message>
<message><source>β is {new}.</source><translation>β es {new}.</translation></message>
<message><source>β went from {old} to {new}.</source><translation>β pasó de {old} a {new}.</translation></message>
<message><source>β {beta}, but the angle is not known</source><translation>β {beta}, pero no se conoce el ángulo</translation></message>
<message><source>φ {friction}°, joints: {count}</source><translation>φ {friction}°, {count} discontinuidades</translation></message>
<message><source>“rot” must be cw or ccw</source><translation>«rot» debe ser cw o ccw</translation></message>
<message><source>“{column}” (column {letters})</source><translation>«{column}» (columna {letters})</translation></message>
<message><source>“{column}” can't both name the faces and be read as {name}.</source><translation>«{column}» no puede dar nombre a los taludes y leerse a la vez como {name}.</translation></message>
<message><source>“{column}” has text of over 32,767 characters, which Excel cuts short.</source><translation>«{column}» tiene texto de más de 32 767 caracteres, que Excel recorta.</translation></message>
<message><source>“{column}” has the name of a Q-slope field but another type. OK renames it to “{new}”.</source><translation>«{column}» tiene el nombre de un campo de Q-slope, pero otro tipo. Al aceptar pasa a llamarse «{new}».</translation></message>
<message><source>“{column}” holds compass points. Do they say which way each plane dips?</source><translation>«{column}» contiene puntos cardinales. ¿Dicen hacia dónde buza cada plano?</translation></message>
<message><source>“{column}” is ambiguous: it may be a strike or a dip direction.</source><translation>«{column}» es ambigua: puede ser un rumbo o una dirección de buzamiento.</translation></message>
<message><source>“{column}” is taken by the left-hand rule.</source><translation>«{column}» se toma según la regla de la mano izquierda.</translation></message>
<message><source>“{column}” is taken by the right-hand rule.</source><translation>«{column}» se toma según la regla de la mano derecha.</translation></message>
<message><source>“{column}” is taken for a fault's sense. If it is the dip's side, say “{column}=quadrant”.</source><translation>«{column}» se toma como el sentido de una falla. Si es el lado del buzamiento, indique «{column}=quadrant».</translation></message>
<message><source>“{column}” is {field}</source><translation>«{column}» es {field}</translation></message>
<message><source>“{column}” may hold an input that lowers β. If it does, choose its field.</source><translation>«{column}» puede contener un dato que reduce β. Si es así, elija su campo.</translation></message>
<message><source>“{column}” says that there is no wedge, but the second set is kept, as it does not raise β: {rows}.</source><translation>«{column}» dice que no hay cuña, pero la segunda familia se conserva, pues no aumenta β: {rows}.</translation></message>
<message><source>“{column}” says that there is no wedge, so the second set is left out: {rows}.</source><translation>«{column}» dice que no hay cuña, por lo que se omite la segunda familia: {rows}.</translation></message>
<message><source>“{crs}” is not a known CRS.</source><translation>«{crs}» no es un SRC conocido.</translation></message>
<message><source>“{field}” of “{layer}” is a joined or virtual field. Rename it, or use “Assess faces”.</source><translation>«{field}» de «{layer}» es un campo unido o virtual. Cámbiele el nombre, o use «Evaluar taludes».</translation></message>
<message><source>“{file}” is open in QGIS or another program. Close it, or choose another name</source><translation>«{file}» está abierto en QGIS o en otro programa. Ciérrelo, o elija otro nombre</translation></message>
<message><source>“{first}” can't be transformed to the CRS of “{second}”. Check both.</source><translation>«{first}» no se puede transformar al SRC de «{second}». Revise ambos.</translation></message>
<message><source>“{layer}” can't be edited.</source><translation>«{layer}» no se puede editar.</translation></message>
<message><source>“{layer}” can't serve as “{role}”.</source><translation>«{layer}» no sirve como «{role}».</translation></message>
<message><source>“{layer}” could not be saved: {cause}</source><translation>No se pudo guardar «{layer}»: {cause}</translation></message>
<message><source>“{layer}” does not have the faces of this package. Nothing was changed.</source><translation>«{layer}» no tiene los taludes de este paquete. No se cambió nada.</translation></message>
<message><source>“{layer}” does not have the inputs of that pack. Its fingerprint is {fingerprint}.</source><translation>«{layer}» no tiene los datos de entrada de ese informe. Su huella es {fingerprint}.</translation></message>
<message><source>“{layer}” does not have the inputs of that pack. Only its waivers differ: the pack has none, and these faces now do: {names}. Make a new pack. Its fingerprint is {fingerprint}.</source><translation>«{layer}» no tiene los datos de entrada de ese informe. Solo difieren las dispensas: el informe no tiene ninguna, y ahora las tienen estos taludes: {names}. Genere un informe nuevo. Su huella es {fingerprint}.</translation></message>
<message><source>“{layer}” has Q-slope results but no form, so edits will not recompute them.</source><translation>«{layer}» tiene resultados de Q-slope pero no el formulario, así que no se recalcularán al editar.</translation></message>
<message><source>“{layer}” has all the Q-slope fields.</source><translation>«{layer}» tiene todos los campos de Q-slope.</translation></message>
<message><source>“{layer}” has no 3D polygons, so choose a survey. For lines, use “Faces from design strings”.</source><translation>«{layer}» no tiene polígonos 3D, así que elija una topografía. Para líneas, use «Taludes a partir de líneas de diseño».</translation></message>
<message><source>“{layer}” has no CRS, so it has no place on the globe. Set one, or export a DXF.</source><translation>«{layer}» no tiene SRC, así que no tiene ubicación en el globo. Asígnele uno, o exporte un DXF.</translation></message>
<message><source>“{layer}” has no column “{column}”.</source><translation>«{layer}» no tiene la columna «{column}».</translation></message>
<message><source>“{layer}” has no geometry, so its joints count at any distance. “Import joints” reads positions.</source><translation>«{layer}» no tiene geometría, así que sus discontinuidades cuentan a cualquier distancia. «Importar discontinuidades» lee las posiciones.</translation></message>
<message><source>“{layer}” has no geometry. Export it as XLSX or CSV.</source><translation>«{layer}» no tiene geometría. Expórtela como XLSX o CSV.</translation></message>
<message><source>“{layer}” has no geometry. Use “Faces from chainages”.</source><translation>«{layer}» no tiene geometría. Use «Taludes a partir de progresivas».</translation></message>
<message><source>“{layer}” has no lines or polygons, and a face is one or the other. Nothing was changed. “Assess faces” rates points and tables; “New face layer” starts a layer to draw faces in.</source><translation>«{layer}» no tiene líneas ni polígonos, y un talud es lo uno o lo otro. No se cambió nada. «Evaluar taludes» valora puntos y tablas; «Nueva capa de taludes» crea una capa donde dibujarlos.</translation></message>
<message><source>“{layer}” has no lines or polygons.</source><translation>«{layer}» no tiene líneas ni polígonos.</translation></message>
<message><source>“{layer}” has no record of its faces. Zone the walls again.</source><translation>«{layer}» no guarda registro de sus taludes. Zonifique las paredes de nuevo.</translation></message>
<message><source>“{layer}” has no suggestions. Test its joints first.</source><translation>«{layer}» no tiene sugerencias. Analice primero sus discontinuidades.</translation></message>
<message><source>“{layer}” has unsaved edits.</source><translation>«{layer}» tiene cambios sin guardar.</translation></message>
<message><source>“{layer}” has unsaved edits. Save or discard them first.</source><translation>«{layer}» tiene cambios sin guardar. Guárdelos o descártelos primero.</translation></message>
<message><source>“{layer}” has unsaved edits. Saving them updates the site.</source><translation>«{layer}» tiene cambios sin guardar. Al guardarlos se actualiza el sitio.</translation></message>
<message><source>“{layer}” has “{typed}” in the column “{column}”, and no key to tell in which face.</source><translation>«{layer}» tiene «{typed}» en la columna «{column}», y ninguna clave que indique en qué talud.</translation></message>
<message><source>“{layer}” holds stale results, which Recompute can't mend.</source><translation>«{layer}» contiene resultados desactualizados que Recalcular no puede corregir.</translation></message>
<message><source>“{layer}” holds wall stacks. Their benches are not in this pack.</source><translation>«{layer}» contiene paquetes de bancos. Sus bancos no están en este informe.</translation></message>
<message><source>“{layer}” holds zones, which have no ratings of their own. Nothing was changed. Attach Q-slope to the faces, and run “Zone the walls” again.</source><translation>«{layer}» contiene zonas, que no tienen valoraciones propias. No se ha cambiado nada. Vincule Q-slope a los taludes y ejecute de nuevo «Zonificar las paredes».</translation></message>
<message><source>“{layer}” holds zones, whose results can't be recomputed. Choose the faces.</source><translation>«{layer}» contiene zonas, cuyos resultados no se pueden recalcular. Elija los taludes.</translation></message>
<message><source>“{layer}” is a scratch layer, and is lost when the project closes. Choose a file to keep it.</source><translation>«{layer}» es una capa temporal, y se pierde al cerrar el proyecto. Elija un archivo para conservarla.</translation></message>
<message><source>“{layer}” is being edited in a transaction. The site can't be updated until that ends.</source><translation>«{layer}» se está editando en una transacción. El sitio no puede actualizarse hasta que termine.</translation></message>
<message><source>“{layer}” is being edited in the same place, so nothing was written. Leave edit mode first.</source><translation>«{layer}» se está editando en el mismo lugar, y no se escribió nada. Salga primero del modo de edición.</translation></message>
<message><source>“{layer}” is chosen both as “{first}” and as “{second}”. Choose another layer for one.</source><translation>«{layer}» está elegida a la vez como «{first}» y como «{second}». Elija otra capa para uno de los dos.</translation></message>
<message><source>“{layer}” is filtered, so some faces would keep the old basis. Clear the filter, or select faces.</source><translation>«{layer}» está filtrada, así que algunos taludes conservarían las bases anteriores. Quite el filtro, o seleccione taludes.</translation></message>
<message><source>“{layer}” is filtered, so some faces would not be found. Clear the filter first.</source><translation>«{layer}» está filtrada, así que algunos taludes no se encontrarían. Quite primero el filtro.</translation></message>
<message><source>“{layer}” is filtered. The faces that the filter hides are not checked for stale results.</source><translation>«{layer}» tiene un filtro. No se comprueba si los taludes que oculta tienen resultados desactualizados.</translation></message>
<message><source>“{layer}” is filtered. What the filter hides is left out of this result.</source><translation>«{layer}» tiene un filtro. Lo que oculta queda fuera de este resultado.</translation></message>
<message><source>“{layer}” is from an older Q-slope, so its map shows no doubts. Upgrading adds a few fields.</source><translation>«{layer}» es de una versión anterior de Q-slope, por lo que su mapa no muestra dudas. Al actualizarla se añaden unos pocos campos.</translation></message>
<message><source>“{layer}” is in no file. It is read now, and the site can't notice its later changes.</source><translation>«{layer}» no está en ningún archivo. Se lee ahora, y el sitio no puede notar sus cambios posteriores.</translation></message>
<message><source>“{layer}” is in the folder that you chose. Choose the office's faces, and the tablet's folder.</source><translation>«{layer}» está en la carpeta que eligió. Elija los taludes de la oficina y la carpeta de la tableta.</translation></message>
<message><source>“{layer}” is no layer of faces. Choose the faces.</source><translation>«{layer}» no es una capa de taludes. Elija los taludes.</translation></message>
<message><source>“{layer}” is rated from old copies of its own columns. Faces: {count}. {first}</source><translation>«{layer}» está valorada con copias antiguas de sus propias columnas. Taludes: {count}. {first}</translation></message>
<message><source>“{layer}” is read-only, so nothing was changed. “Assess faces” writes a copy that you can edit.</source><translation>«{layer}» es de solo lectura, así que no se cambió nada. «Evaluar taludes» escribe una copia que sí puede editar.</translation></message>
<message><source>“{layer}” is read-only.</source><translation>«{layer}» es de solo lectura.</translation></message>
<message><source>“{layer}” is ready to draw in. Save its edits when you have done.</source><translation>«{layer}» está lista para dibujar. Guarde sus cambios al terminar.</translation></message>
<message><source>“{layer}” is up to date.</source><translation>«{layer}» está al día.</translation></message>
<message><source>“{layer}” lacks chainages or sides. Run “Add chainage and side” first.</source><translation>A «{layer}» le faltan progresivas o lados. Ejecute primero «Añadir progresiva y lado».</translation></message>
<message><source>“{layer}” lacks the Q-slope fields. Use Attach Q-slope first.</source><translation>«{layer}» no tiene los campos de Q-slope. Use primero Vincular Q-slope.</translation></message>
<message><source>“{layer}” lacks these fields, so what was typed in them stays in the package: {names}.</source><translation>A «{layer}» le faltan estos campos, así que lo escrito en ellos se queda en el paquete: {names}.</translation></message>
<message><source>“{layer}” must hold one line. Select one, and tick “Selected features only”.</source><translation>«{layer}» debe contener una sola línea. Seleccione una, y marque «Objetos seleccionados solamente».</translation></message>
<message><source>“{layer}” needs columns for the chainage and the side, such as ch_from, ch_to and side.</source><translation>«{layer}» necesita columnas para la progresiva y el lado, como ch_from, ch_to y side.</translation></message>
<message><source>“{layer}” needs the fields dip and dip_dir. Use “Import joints”.</source><translation>«{layer}» necesita los campos dip y dip_dir. Use «Importar discontinuidades».</translation></message>
<message><source>“{layer}” shows results that do not follow from the ratings. Stale faces: {count}.</source><translation>«{layer}» muestra resultados que no corresponden a las valoraciones. Taludes desactualizados: {count}.</translation></message>
<message><source>“{layer}” shows stale results as if they were current. {stale}</source><translation>«{layer}» muestra resultados desactualizados como si fueran vigentes. {stale}</translation></message>
<message><source>“{layer}” was made by a newer Q-slope (schema {found}; this one knows {known}). Update Q-slope to work on it.</source><translation>«{layer}» se creó con un Q-slope más reciente (esquema {found}; este conoce el {known}). Actualice Q-slope para trabajar con ella.</translation></message>
<message><source>“{line}” ({formula})</source><translation>«{line}» ({formula})</translation></message>
<message><source>“{name}” can't be read as a DEM, a point cloud or a mesh.</source><translation>«{name}» no se puede leer como MDE, nube de puntos ni malla.</translation></message>
<message><source>“{name}” can't be read as a drawing. Export it as ASCII DXF.</source><translation>«{name}» no se puede leer como dibujo. Expórtelo como DXF ASCII.</translation></message>
<message><source>“{name}” can't be read as a drawing. Export the strings as ASCII DXF or as Surpac.</source><translation>«{name}» no se puede leer como dibujo. Exporte las líneas como DXF ASCII o como Surpac.</translation></message>
<message><source>“{name}” can't be read: {cause}</source><translation>No se puede leer «{name}»: {cause}</translation></message>
<message><source>“{name}” can't be written.</source><translation>«{name}» no se puede escribir.</translation></message>
<message><source>“{name}” covers more than {limit} km². Check its units, or take a part.</source><translation>«{name}» cubre más de {limit} km². Revise sus unidades, o tome una parte.</translation></message>
<message><source>“{name}” drops straight to level 0. Those cells are taken as no data.</source><translation>«{name}» cae de golpe a la cota 0. Esas celdas se toman como sin datos.</translation></message>
<message><source>“{name}” has been cut short. Copy or export it again.</source><translation>«{name}» está incompleto. Cópielo o expórtelo de nuevo.</translation></message>
<message><source>“{name}” has its own CRS, {crs}. Leave “CRS of the coordinates” empty.</source><translation>«{name}» tiene su propio SRC, {crs}. Deje vacío «SRC de las coordenadas».</translation></message>
<message><source>“{name}” has its points in a string file. Put “{strings}” beside it.</source><translation>«{name}» tiene sus puntos en un archivo de líneas. Ponga «{strings}» a su lado.</translation></message>
<message><source>“{name}” has more than {limit} points. Thin it, or take a part.</source><translation>«{name}» tiene más de {limit} puntos. Redúzcalo, o tome una parte.</translation></message>
<message><source>“{name}” has more than {limit} triangles. Simplify it, or take a part.</source><translation>«{name}» tiene más de {limit} triángulos. Simplifíquelo, o tome una parte.</translation></message>
<message><source>“{name}” has no 3D faces. Give strings as a design, or to “Faces from design strings”.</source><translation>«{name}» no tiene caras 3D. Indique las líneas como diseño, o a «Taludes a partir de líneas de diseño».</translation></message>
<message><source>“{name}” has no layer “{layer}” with levels. It has {layers}.</source><translation>«{name}» no tiene ninguna capa «{layer}» con cotas. Tiene {layers}.</translation></message>
<message><source>“{name}” has no lines with X, Y and Z as plain numbers, without marks for thousands.</source><translation>«{name}» no tiene líneas con X, Y y Z como números simples, sin separadores de miles.</translation></message>
<message><source>“{name}” has no lines.</source><translation>«{name}» no tiene líneas.</translation></message>
<message><source>“{name}” has several layers: {layers}. Which hold the ground? Set “Layers” to them, or * for all.</source><translation>«{name}» tiene varias capas: {layers}. ¿Cuáles contienen el terreno? Indíquelas en «Capas», o * para todas.</translation></message>
<message><source>“{name}” has two columns “{header}”. Remove or rename one.</source><translation>«{name}» tiene dos columnas «{header}». Quite una o cámbiele el nombre.</translation></message>
<message><source>“{name}” holds no points of the ground.</source><translation>«{name}» no contiene puntos del terreno.</translation></message>
<message><source>“{name}” holds no surface of triangles.</source><translation>«{name}» no contiene ninguna superficie de triángulos.</translation></message>
<message><source>“{name}” holds no triangles.</source><translation>«{name}» no contiene triángulos.</translation></message>
<message><source>“{name}” holds points or triangles, not strings. It is read as a survey.</source><translation>«{name}» contiene puntos o triángulos, no líneas. Se lee como topografía.</translation></message>
<message><source>“{name}” holds scan points as well as strings. Set “Layers” to the one kind or the other.</source><translation>«{name}» contiene puntos de escaneo además de líneas. Indique en «Capas» un tipo o el otro.</translation></message>
<message><source>“{name}” is a binary Surpac DTM. In Surpac, save it with the format “text”, or export it as DXF.</source><translation>«{name}» es un DTM binario de Surpac. En Surpac, guárdelo con el formato «text», o expórtelo como DXF.</translation></message>
<message><source>“{name}” is a picture, not a DEM with levels.</source><translation>«{name}» es una imagen, no un MDE con cotas.</translation></message>
<message><source>“{name}” is damaged: {cause}. Export it again.</source><translation>«{name}» está dañado: {cause}. Expórtelo de nuevo.</translation></message>
<message><source>“{name}” is empty.</source><translation>«{name}» está vacío.</translation></message>
<message><source>“{name}” is missing, or is not a number</source><translation>«{name}» falta, o no es un número</translation></message>
<message><source>“{name}” is no DEM, and no point cloud or mesh in a file that can be read.</source><translation>«{name}» no es un MDE, ni una nube de puntos o malla en un archivo legible.</translation></message>
<message><source>“{name}” is not a LAS or LAZ file.</source><translation>«{name}» no es un archivo LAS ni LAZ.</translation></message>
<message><source>“{name}” is not a PLY file.</source><translation>«{name}» no es un archivo PLY.</translation></message>
<message><source>“{name}” is not a Surpac DTM.</source><translation>«{name}» no es un DTM de Surpac.</translation></message>
<message><source>“{name}” is not a file of levels. Export it as a GeoTIFF first.</source><translation>«{name}» no es un archivo de cotas. Expórtelo primero como GeoTIFF.</translation></message>
<message><source>“{name}” is not an OBJ mesh.</source><translation>«{name}» no es una malla OBJ.</translation></message>
<message><source>“{name}” is not an STL mesh.</source><translation>«{name}» no es una malla STL.</translation></message>
<message><source>“{name}” is not georeferenced, so its cells have no size.</source><translation>«{name}» no está georreferenciado, así que sus celdas no tienen tamaño.</translation></message>
<message><source>“{name}” is not the text file that its name says.</source><translation>«{name}» no es el archivo de texto que indica su nombre.</translation></message>
<message><source>“{name}” is on a local grid, taken in {plan}, with levels in {level}.</source><translation>«{name}» está en coordenadas locales, tomadas en {plan}, con cotas en {level}.</translation></message>
<message><source>“{name}” is up to date. Faces changed: {count}.</source><translation>«{name}» está al día. Taludes cambiados: {count}.</translation></message>
<message><source>“{name}” is written. Pages: {count}.</source><translation>Se ha escrito «{name}». Páginas: {count}.</translation></message>
<message><source>“{name}” is {kind}. Give the ground as LAS, LAZ, XYZ, OBJ, PLY, STL, DXF, LandXML or a DEM.</source><translation>«{name}» es {kind}. Indique el terreno como LAS, LAZ, XYZ, OBJ, PLY, STL, DXF, LandXML o MDE.</translation></message>
<message><source>“{name}” mixes too many kinds of polygon. Export it as triangles.</source><translation>«{name}» mezcla demasiados tipos de polígono. Expórtelo como triángulos.</translation></message>
<message><source>“{name}” names another unit than its CRS has. Mend the CRS; or if that is right, set “Unit of the plan” to its unit, and “Unit of the levels”.</source><translation>«{name}» indica una unidad distinta de la de su SRC. Corrija el SRC; o, si es correcto, ponga su unidad en «Unidad en planta», y fije «Unidad de las cotas».</translation></message>
<message><source>“{name}” names two units for its levels. Set “Unit of the levels”.</source><translation>«{name}» indica dos unidades para sus cotas. Indique la «Unidad de las cotas».</translation></message>
<message><source>“{name}” reaches over more than {limit} km, or has levels that no ground has. Check its units, its up axis and the order of its columns.</source><translation>«{name}» abarca más de {limit} km, o tiene cotas que ningún terreno tiene. Revise sus unidades, su eje vertical y el orden de sus columnas.</translation></message>
<message><source>“{name}” runs from {first} to {last}, and is {length} {unit} long.</source><translation>«{name}» va de {first} a {last}, y mide {length} {unit}.</translation></message>
<message><source>“{name}” says that its levels are in feet, but its plan is not. The label may be left over from reprojecting it. Check a level that you know, and set “Unit of the levels”.</source><translation>«{name}» dice que sus cotas están en pies, pero su planta no. La etiqueta puede haber quedado de una reproyección. Compruebe una cota conocida, y fije «Unidad de las cotas».</translation></message>
<message><source>“{name}” says that its values are in “{unit}”. If they are levels, set “Unit of the levels”.</source><translation>«{name}» dice que sus valores están en «{unit}». Si son cotas, indique la «Unidad de las cotas».</translation></message>
<message><source>“{name}” would be under a metre wide. If it is in degrees, export it on a map grid.</source><translation>«{name}» mediría menos de un metro de ancho. Si está en grados, expórtelo en coordenadas proyectadas.</translation></message>
<message><source>“{name}” would take {count} sheets. Check its chainages, or choose longer sheets.</source><translation>«{name}» ocuparía {count} láminas. Revise sus progresivas, o elija láminas más largas.</translation></message>
<message><source>“{name}”: {count} of its {total} points are of the ground class, and are used.</source><translation>«{name}»: {count} de sus {total} puntos son de la clase terreno, y se usan.</translation></message>
<message><source>“{name}”: {count} of its {total} points are used. Any trees and machines in it count as rock.</source><translation>«{name}»: se usan {count} de sus {total} puntos. Los árboles y máquinas que haya cuentan como roca.</translation></message>
<message><source>“{other}” has unsaved edits, in one session with “{layer}”. Save or discard them first.</source><translation>«{other}» tiene cambios sin guardar, en una misma sesión con «{layer}». Guárdelos o descártelos primero.</translation></message>
<message><source>“{part}” is not of the form column=field, with one of these fields: {fields}.</source><translation>«{part}» no tiene la forma columna=campo, con uno de estos campos: {fields}.</translation></message>
<message><source>“{part}” is not of the form column=field.</source><translation>«{part}» no tiene la forma columna=campo.</translation></message>
<message><source>“{part}” names no known unit.</source><translation>«{part}» no nombra ninguna unidad conocida.</translation></message>
<message><source>“{path}” can't be opened as a layer.</source><translation>«{path}» no se puede abrir como capa.</translation></message>
<message><source>“{path}” can't be opened as a site: {cause}</source><translation>«{path}» no se puede abrir como sitio: {cause}</translation></message>
<message><source>“{path}” can't hold the fields. Write a GeoPackage, and export that.</source><translation>«{path}» no admite los campos. Escriba un GeoPackage y expórtelo después.</translation></message>
<message><source>“{path}” could not be written, and is unchanged: {cause}</source><translation>«{path}» no se pudo escribir, y queda sin cambios: {cause}</translation></message>
<message><source>“{path}” could not be written, and some of its old files could not be put back from “{folder}”.</source><translation>No se pudo escribir «{path}», y algunos de sus archivos anteriores no se pudieron devolver desde «{folder}».</translation></message>
<message><source>“{path}” exists already, and may be filled in. Choose a new name.</source><translation>«{path}» ya existe, y puede estar rellenado. Elija un nombre nuevo.</translation></message>
<message><source>“{path}” exists already, and may hold what was typed. Choose a new name, or update that site.</source><translation>«{path}» ya existe, y puede contener datos escritos. Elija un nombre nuevo, o actualice ese sitio.</translation></message>
<message><source>“{path}” exists already. Choose a new name.</source><translation>«{path}» ya existe. Elija un nombre nuevo.</translation></message>
<message><source>“{path}” has lost its field {field}, which says which face is which. Nothing was changed.</source><translation>«{path}» ha perdido su campo {field}, que identifica cada talud. No se cambió nada.</translation></message>
<message><source>“{path}” has lost its table “{table}”.</source><translation>«{path}» ha perdido su tabla «{table}».</translation></message>
<message><source>“{path}” has no alignment “{name}”. It has {names}.</source><translation>«{path}» no tiene el eje «{name}». Tiene {names}.</translation></message>
<message><source>“{path}” has no extension that names a format, such as .gpkg.</source><translation>«{path}» no tiene una extensión que indique un formato, como .gpkg.</translation></message>
<message><source>“{path}” has no faces: no rows were found under headers such as RQD, Jn, Jr, Ja, Jwice and SRF.</source><translation>«{path}» no tiene taludes: no se encontraron filas bajo encabezados como RQD, Jn, Jr, Ja, Jwice y SRF.</translation></message>
<message><source>“{path}” has no planes. Give it the headers Dip and Dip direction, or Strike.</source><translation>«{path}» no tiene planos. Póngale los encabezados Buzamiento y Dirección de buzamiento, o Rumbo.</translation></message>
<message><source>“{path}” has no sheet “{sheet}”. It has {names}.</source><translation>«{path}» no tiene la hoja «{sheet}». Tiene {names}.</translation></message>
<message><source>“{path}” has no {file}. Choose the folder that “Package for the field” made, as it came back.</source><translation>«{path}» no contiene {file}. Elija la carpeta del paquete de campo, tal como volvió.</translation></message>
<message><source>“{path}” has the unknown unit “{unit}”.</source><translation>«{path}» tiene la unidad desconocida «{unit}».</translation></message>
<message><source>“{path}” holds no Q-slope faces, so it is no field package.</source><translation>«{path}» no contiene taludes de Q-slope, así que no es un paquete de campo.</translation></message>
<message><source>“{path}” holds no alignment.</source><translation>«{path}» no contiene ningún eje.</translation></message>
<message><source>“{path}” holds several layers, which would be lost. Choose another name, or Save to GeoPackage.</source><translation>«{path}» contiene varias capas, que se perderían. Elija otro nombre, o Guardar en GeoPackage.</translation></message>
<message><source>“{path}” holds several layers, which would be lost. Choose another name.</source><translation>«{path}» contiene varias capas, que se perderían. Elija otro nombre.</translation></message>
<message><source>“{path}” holds several packages. Choose one of them.</source><translation>«{path}» contiene varios paquetes. Elija uno.</translation></message>
<message><source>“{path}” holds too much to draw at once. Name one alignment.</source><translation>«{path}» contiene demasiado para dibujarlo de una vez. Indique un solo eje.</translation></message>
<message><source>“{path}” is damaged, or is no field package. Copy the folder from the tablet again.</source><translation>«{path}» está dañado o no es un paquete de campo. Copie de nuevo la carpeta desde la tableta.</translation></message>
<message><source>“{path}” is no layout template. Save one with Layout → Save as Template.</source><translation>«{path}» no es una plantilla de composición. Guarde una con Composición → Guardar como plantilla.</translation></message>
<message><source>“{path}” is no logging sheet, so it has no preview.</source><translation>«{path}» no es una hoja de registro, así que no tiene vista previa.</translation></message>
<message><source>“{path}” is no site. Make one with “New site”.</source><translation>«{path}» no es un sitio. Cree uno con «Nuevo sitio».</translation></message>
<message><source>“{path}” is not an empty folder. Choose a new one.</source><translation>«{path}» no es una carpeta vacía. Elija una nueva.</translation></message>
<message><source>“{path}” must end in .svg or .png.</source><translation>«{path}» debe terminar en .svg o .png.</translation></message>
<message><source>“{path}” must end in .svg, .png or .dxf.</source><translation>«{path}» debe terminar en .svg, .png o .dxf.</translation></message>
<message><source>“{path}” must end in one of {extensions}.</source><translation>«{path}» debe terminar en una de estas extensiones: {extensions}.</translation></message>
<message><source>“{path}” names no unit of length. Metres were taken.</source><translation>«{path}» no indica ninguna unidad de longitud. Se tomaron metros.</translation></message>
<message><source>“{path}” was changed during this update, which wrote nothing. Update it again.</source><translation>«{path}» cambió durante esta actualización, que no escribió nada. Actualícelo de nuevo.</translation></message>
<message><source>“{path}” was made by a newer Q-slope. Update Q-slope to work on it.</source><translation>«{path}» se creó con un Q-slope más reciente. Actualice Q-slope para trabajar con él.</translation></message>
<message><source>“{path}”, the record of earlier field work, can't be read. Restore it, or delete it.</source><translation>No se puede leer «{path}», el registro del trabajo de campo anterior. Restáurelo o elimínelo.</translation></message>
<message><source>“{table}” had been edited in the site, and is kept as “{copy}”.</source><translation>«{table}» se había editado en el sitio, y se conserva como «{copy}».</translation></message>
<message><source>“{table}” was edited in the site, and stays in force. Delete its rows to do without it.</source><translation>«{table}» se editó en el sitio, y sigue vigente. Elimine sus filas para prescindir de ella.</translation></message>
<message><source>“{text}” is no spacing. Type a number of metres, such as 0.3.</source><translation>«{text}» no es un espaciado. Escriba un número de metros, como 0.3.</translation></message>
<message><source>“{text}” is not a northing and an easting</source><translation>«{text}» no es un par de coordenadas norte y este</translation></message>
<message><source>“{typed}” can't be read: {cause}.</source><translation>No se puede leer «{typed}»: {cause}.</translation></message>
<message><source>“{typed}” is not one chainage.</source><translation>«{typed}» no es una sola progresiva.</translation></message>
<message><source>“{typed}” is not one stretch of one alignment.</source><translation>«{typed}» no es un solo tramo de un solo eje.</translation></message>
<message><source>“{typed}” is not two chainages, such as 1+200 to 1+800.</source><translation>«{typed}» no son dos progresivas, como 1+200 a 1+800.</translation></message>
<message><source>“{value}” holds</source><translation>rige «{value}»</translation></message>
<message><source>… and {count} more.</source><translation>… y {count} más.</translation></message>
<message><source>… see Details</source><translation>… vea Detalles</translation></message>
<message><source>≥: the survey is too coarse or too smooth to show how steep the face is.</source><translation>≥: la topografía es demasiado gruesa o suave para mostrar la inclinación del talud.</translation></message>
</context>
</TS>
