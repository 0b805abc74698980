// The ground of the 3D view, which the page's own background shows through.

/** The ground darkens softly at the foot of each wall. */
function contactShade({ center, radius }) {
  const [pixels, size] = [512, 2 * radius + 30];
  const pen = Object.assign(element("canvas"), { width: pixels, height: pixels }).getContext("2d");
  pen.fillRect(0, 0, pixels, pixels);
  Object.assign(pen, { strokeStyle: "#ffffff08", lineJoin: "round", lineCap: "round" });
  pen.setTransform(pixels / size, 0, 0, -pixels / size, pixels * (0.5 - center.x / size), pixels * (0.5 + center.y / size));
  const outlines = new Path2D();
  const lines = report.bodies.filter(({ bottom }) => bottom < 0.5).map(({ footprint }) => [...footprint, footprint[0]]);
  for (const { ownWall, base, track } of report.facades) if (ownWall && base < 0.5) lines.push(track.map(([, ...point]) => point));
  for (const line of lines) line.forEach((point, index) => (index ? outlines.lineTo(...point) : outlines.moveTo(...point)));
  for (let reach = 7; reach > 0.3; reach *= 0.8) {
    pen.lineWidth = 2 * reach;
    pen.stroke(outlines);
  }
  const alphaMap = new THREE.CanvasTexture(pen.canvas);
  const material = new THREE.MeshBasicMaterial({ color: linear("#4d4a48"), alphaMap, opacity: 0.6, transparent: true, depthWrite: false });
  return new THREE.Mesh(new THREE.PlaneBufferGeometry(size, size).translate(center.x, center.y, 0), material);
}

/** The ground shows nothing but the shadows that fall on it. */
function groundMesh(size) {
  const material = new THREE.ShadowMaterial({ color: 0x27344d, opacity: 0.3, depthWrite: false });
  return Object.assign(new THREE.Mesh(new THREE.PlaneBufferGeometry(size, size), material), { receiveShadow: true });
}
