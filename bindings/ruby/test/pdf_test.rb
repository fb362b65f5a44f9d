# frozen_string_literal: true

require_relative "helper"

class PdfTest < PixwarpTest
  def scan = StringIO.new("".b).tap { Job.keep.run(PAGE, _1, format: :pdf) }.string

  def turned(pdf, **options)
    StringIO.new("".b).tap { Job.rotate(degrees: 90).run(StringIO.new(pdf), _1, **options) }.string
  end

  def test_an_image_becomes_a_pdf_that_is_described_and_read
    Document.decode(scan) do |document|
      assert_equal [:pdf, :g4, [:scan]], [document.describe(0).format, document.compression(0), document.traits(0)]
      assert_same_pixels Pix.read(PAGE), document.read(0)
    end
  end

  def test_a_files_name_asks_for_one
    Dir.mktmpdir do |folder|
      File.open("#{folder}/a.pdf", "wb") { noise.write(_1) }
      assert_equal "%PDF", File.binread("#{folder}/a.pdf", 4)
      assert_same_pixels noise, Pix.read("#{folder}/a.pdf")
    end
  end

  def test_its_image_is_drawn_again_only_on_request
    assert_includes turned(scan), "/Width 1275"
    assert_includes turned(scan, resample: true), "/Width 1650"
  end

  def test_a_signed_one_changes_only_on_request
    signed = scan.sub("/Type /Catalog", "/Perms<</A 1>>")
    assert_equal %i[scan signed], Document.decode(signed).traits(0)
    assert_equal signed, turned(signed)
    assert_includes turned(signed, drop_signatures: true), "/Rotate 90"
  end

  def test_its_pages_become_numbered_files
    Dir.mktmpdir do |folder|
      Job.keep.run(StringIO.new(scan), "#{folder}/a.png", numbered: true)
      assert_equal ["a-1.png"], Dir.children(folder)
    end
  end

  def test_jbig2_may_be_forbidden
    Pixwarp.jbig2_allowed = false
    refute_predicate Pixwarp, :jbig2_allowed?
  ensure
    Pixwarp.jbig2_allowed = true
  end
end
