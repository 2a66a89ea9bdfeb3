title: mdtiles
