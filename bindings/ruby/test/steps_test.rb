# frozen_string_literal: true

require_relative "helper"

class StepsTest < PixwarpTest
  def spread
    page = Pix.read(PAGE)
    Pix.new(2550, 1650, 1).draw!(page, 0, 0).draw!(page, 1275, 0).draw!(Pix.new(8, 1650, 1).invert, 1271, 0)
  end

  def test_the_intake_service_maps_a_box_back_to_the_upload
    upload = Pix.read(PAGE).rotate_quarters(1).tap { _1.resolution = 150 }
    found = Job.auto(dpi: 300).find_correction(upload)
    assert_equal [2550, 3300, 3, [], false],
                 [found.width, found.height, found.quarter_turns, found.doubts, found.photograph?]
    assert_equal %i[dewarp rectify deskew paper], found.steps.map(&:name)
    assert_equal Rect.new(1400, 100, 50, 200), found.transform.apply_inverse_to_box([200, 400, 400, 100])
  end

  def test_blocks_and_lambdas_are_steps_and_see_the_page_so_far
    widths = []
    job = Job.rotate(degrees: 90) >> ->(page) { (widths << page.width) && nil } >> Job.new(&:invert) >> Job.scale(1)
    assert_same_pixels noise.rotate_quarters(1).invert, job.apply(noise)
    assert_equal [21], widths
    assert_equal 1, job.find_correction(noise).quarter_turns
    assert_nil (Job.keep >> ->(page) { page.crop(0, 0, 5, 5) }).find_correction(noise)
  end

  def test_a_block_is_refused_where_it_cannot_be_reached
    Dir.mktmpdir do |folder|
      assert_refused(:argument, "function") { CApi.pixwarpJobRun(Job.new(&:invert), PAGE, "#{folder}/out.tif") }
      assert_empty Dir.children(folder)
    end
  end

  def test_an_unchanged_result_is_not_the_image_itself
    image = noise
    Job.keep.apply(image).draw!(noise.invert, 0, 0)
    assert_same_pixels noise, image
  end

  def test_each_part_has_a_report_and_an_image
    Dir.mktmpdir do |folder|
      spread.write("#{folder}/in.png")
      reports = (Job.split(order: :rtl) >> :invert.to_proc).run("#{folder}/in.png", "#{folder}/a.png")
      assert_equal [[0, 2, "#{folder}/a-1.png"], [1, 2, "#{folder}/a-2.png"]],
                   reports.map { [_1.part, _1.part_count, _1.output] }
      assert_same_pixels Job.split.apply_to_parts(spread).last.invert, Pix.read("#{folder}/a-1.png")
      assert_refused(:io, "a-1.png") { Job.split.run("#{folder}/in.png", "#{folder}/a.png") }
      assert_equal 2, Job.split.run("#{folder}/in.png", "#{folder}/a.png", overwrite: true).size
    end
    assert_raises(ArgumentError) { Job.split.apply(spread) }
  end

  def test_chosen_pages_get_uniform_paper
    Dir.mktmpdir do |folder|
      book = "#{folder}/book.tif"
      PageWriter.open(book) { |out| [[30, 20], [10, 50], [5, 5]].each { out << Pix.new(*_1, 8) } }
      Job.keep.for_pages("1-2").on_uniform_paper(book).for_pages(:odd).run(book, book)
      assert_equal [[30, 50], [10, 50], [30, 50]], Pix.each_page(book).map { [_1.width, _1.height] }
    end
    assert_refused(:argument, "on_uniform_paper") { Job.auto(paper: :uniform) }
    assert_refused(:argument, "the paper is") { Job.paper("A11") }
  end
end
