"""A site too large for the unoptimised binary that `cargo test` runs."""

from xml.etree import ElementTree

from conftest import BINARY, run


def test_a_sitemap_of_over_50000_urls_becomes_an_index(tmp_path):
    (tmp_path / "mdtiles.yaml").write_text("base_url: https://a.org/\nsearch: false\ntheme: classic")
    for number in range(50_000):
        (tmp_path / f"p{number}.md").touch()
    run(BINARY, "build", tmp_path)

    def read(name):
        root = ElementTree.parse(tmp_path / "_site" / name).getroot()
        return root.tag.rpartition("}")[2], [entry[0].text for entry in root]

    assert read("sitemap.xml") == ("sitemapindex", ["https://a.org/sitemap-1.xml", "https://a.org/sitemap-2.xml"])
    first, second = read("sitemap-1.xml")[1], read("sitemap-2.xml")[1]
    assert (len(first), len(second), len({*first, *second})) == (50_000, 1, 50_001)
